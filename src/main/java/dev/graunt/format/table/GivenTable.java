package dev.graunt.format.table;

import static dev.graunt.actuarial.lifetable.DeathProbabilities.LAST_AGE;

import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.format.InputException;
import dev.graunt.format.InputFile;
import dev.graunt.format.Problems;
import dev.graunt.format.rates.GivenRate;
import dev.graunt.format.rates.RateFile;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes a table of rates by age and year, however they were laid out. */
final class GivenTable {
    private record Position(Sex sex, int age, int year) {
        @Override
        public String toString() {
            return sex + " q at age " + age + " in " + year;
        }
    }

    private final String name;
    private final Map<Position, Double> rates = new HashMap<>();

    private GivenTable(String name) {
        this.name = name;
    }

    /**
     * In every year, each age must be there, up to 119 or to a q of 1.
     *
     * @param sex that of rates whose file names none
     */
    static MortalityTable read(InputFile file, @Nullable Sex sex) {
        RateFile given = RateFile.probabilities(file);
        GivenTable table = new GivenTable(file.name());
        Sex unlessNamed = Optional.ofNullable(given.titledSex()).orElse(sex);
        Problems problems = new Problems();
        given.rates().forEach(rate -> problems.attempt(rate::place, () -> table.add(rate, unlessNamed)));
        problems.throwIfAny();
        return table.assemble();
    }

    private void add(GivenRate rate, @Nullable Sex unlessNamed) {
        Sex sex = Optional.ofNullable(rate.sex())
                .or(() -> Optional.ofNullable(unlessNamed))
                .orElseThrow(() -> new InputException(name, "does not say which sex its rates are for; give --sex"));
        int year = Optional.ofNullable(rate.year())
                .orElseThrow(() -> new InputException(
                        name,
                        "has rates by age alone; name it as the base of a basis, which "
                                + "says their year and how they improve"));
        Double q = rate.value();
        if (q == null) {
            return;
        }
        if (!rate.ages().isSingle() || rate.ages().first() > LAST_AGE) {
            throw new IllegalArgumentException("a table has a rate for each single age, up to 120");
        }
        if (q < 0 || q > 1) {
            throw new IllegalArgumentException("q is " + q + "; give a probability between 0 and 1");
        }
        Position position = new Position(sex, rate.ages().first(), Years.check(year));
        Double earlier = rates.put(position, q);
        if (earlier != null && !earlier.equals(q)) {
            throw new IllegalArgumentException(position + " is " + q + " here, and " + earlier + " before; keep one");
        }
    }

    private MortalityTable assemble() {
        if (rates.isEmpty()) {
            throw new InputException(name, "has a header, but no rates");
        }
        int firstAge = rates.keySet().stream().mapToInt(Position::age).min().orElseThrow();
        Map<Sex, MortalityTable.Rates> bySex = new EnumMap<>(Sex.class);
        rates.keySet().stream()
                .map(Position::sex)
                .distinct()
                .forEach(sex -> bySex.put(sex, (age, year) -> {
                    Position position = new Position(sex, age, year);
                    // A table that closes early has q = 1 from there on.
                    if (!rates.containsKey(position)
                            && rates.getOrDefault(new Position(sex, age - 1, year), 0.0) == 1) {
                        rates.put(position, 1.0);
                    }
                    return Optional.ofNullable(rates.get(position))
                            .orElseThrow(() -> new InputException(name, "has no row for " + position));
                }));
        return new MortalityTable(firstAge, years(firstAge), bySex);
    }

    /** Tables by year of birth fill only the years between the first cohort's old age and the last one's birth. */
    private Years years(int firstAge) {
        int lastAge = rates.keySet().stream().mapToInt(Position::age).max().orElseThrow();
        IntSummaryStatistics young = yearsAt(firstAge);
        IntSummaryStatistics old = yearsAt(lastAge);
        int lag = lastAge - firstAge;
        if (old.getMin() != young.getMin() + lag || old.getMax() != young.getMax() + lag) {
            IntSummaryStatistics all =
                    rates.keySet().stream().mapToInt(Position::year).summaryStatistics();
            return new Years(all.getMin(), all.getMax());
        }
        if (old.getMin() > young.getMax()) {
            throw new InputException(
                    name,
                    "follows too few cohorts to fill any calendar year; give the whole table, or name "
                            + "one cohort's rates as the base of a basis");
        }
        return new Years(old.getMin(), young.getMax());
    }

    private IntSummaryStatistics yearsAt(int age) {
        return rates.keySet().stream()
                .filter(position -> position.age() == age)
                .mapToInt(Position::year)
                .summaryStatistics();
    }
}
