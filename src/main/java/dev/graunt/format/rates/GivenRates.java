package dev.graunt.format.rates;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.graduation.Polyline;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import dev.graunt.actuarial.projection.GivenScale;
import dev.graunt.actuarial.projection.Schedule;
import dev.graunt.format.InputException;
import dev.graunt.format.InputFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One file of published rates, from which a base table or a scale is taken. */
public final class GivenRates {
    /** The names of the scales that are built in, from Table 1 of the CIA's report of 1990. */
    public static final List<String> BUILT_IN = List.of("A", "B", "C", "D", "E", "G", "H", "I", "J", "P76");

    private static final int NO_YEAR = 0;
    private static final int YOUNGEST_END = 80;
    private static final double LARGEST_IMPROVEMENT = 0.5;

    private final String name;
    private final Sex sex;
    private final Consumer<String> notes;

    /** By year, then age. */
    private final NavigableMap<Integer, NavigableMap<Ages, GivenRate>> rates = new TreeMap<>();

    private GivenRates(InputFile file, Content content, @Nullable String part, Sex sex, Consumer<String> notes) {
        this.name = file.name();
        this.sex = sex;
        this.notes = notes;
        RateFile read = RateFile.read(file, content, part);
        List<GivenRate> all = read.rates();
        if (read.titledSex() != null && read.titledSex() != sex) {
            notes.accept(name + " is titled " + read.titledSex() + ", and is used for " + sex
                    + " rates; 'file' can name one under male and one under female");
        }
        boolean hasOwn = all.stream().anyMatch(rate -> rate.sex() == sex);
        all.stream()
                .filter(rate -> hasOwn ? rate.sex() == sex : rate.sex() == null || rate.sex() == Sex.BOTH)
                .forEach(this::add);
        rates.values().forEach(GivenRates::trim);
        rates.values().removeIf(Map::isEmpty);
        if (rates.isEmpty()) {
            throw new InputException(name, "has no " + sex + " rates; give them, or leave that sex out of 'sexes'");
        }
    }

    /**
     * One sex's probabilities of death in a year.
     *
     * @param part which table, where the file has several
     * @param notes takes what the user should be told
     */
    public static DeathProbabilities table(
            InputFile file, @Nullable String part, Sex sex, int year, Consumer<String> notes) {
        return new GivenRates(file, Content.PROBABILITIES, part, sex, notes).table(year);
    }

    /** One sex's scale, by age or by age and year. Ages between those given are interpolated. */
    public static GivenScale scale(InputFile file, @Nullable String part, Sex sex, Consumer<String> notes) {
        return new GivenRates(file, Content.IMPROVEMENT, part, sex, notes).scale();
    }

    /** One of the scales that are {@link #BUILT_IN}. */
    public static GivenScale builtIn(String name, Sex sex) {
        try (InputStream in = Objects.requireNonNull(GivenRates.class.getResourceAsStream("/scales/cia-1990.csv"))) {
            return scale(InputFile.of("Scale " + name, in.readAllBytes()), name, sex, note -> {});
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void add(GivenRate rate) {
        NavigableMap<Ages, GivenRate> byAge =
                rates.computeIfAbsent(Objects.requireNonNullElse(rate.year(), NO_YEAR), year -> new TreeMap<>());
        for (GivenRate other : Stream.of(byAge.floorEntry(rate.ages()), byAge.ceilingEntry(rate.ages()))
                .filter(Objects::nonNull)
                .map(Map.Entry::getValue)
                .toList()) {
            boolean repeats = other.ages().equals(rate.ages()) && Objects.equals(other.value(), rate.value());
            if (other.ages().overlaps(rate.ages()) && !repeats) {
                throw new InputException(
                        rate.place(), "age " + rate.ages() + " has another rate at " + other.place() + "; keep one");
            }
        }
        byAge.put(rate.ages(), rate);
    }

    /** Empty cells at either end are only padding. */
    private static void trim(NavigableMap<Ages, GivenRate> byAge) {
        while (!byAge.isEmpty() && byAge.firstEntry().getValue().value() == null) {
            byAge.pollFirstEntry();
        }
        while (!byAge.isEmpty() && byAge.lastEntry().getValue().value() == null) {
            byAge.pollLastEntry();
        }
    }

    private static double valueOf(GivenRate rate, double least, double most, String remedy) {
        Double value = rate.value();
        if (value == null) {
            throw new InputException(rate.place(), "age " + rate.ages() + " is empty, which is not 0; give its rate");
        }
        if (value < least || value > most) {
            throw new InputException(rate.place(), value + " is not between " + least + " and " + most + "; " + remedy);
        }
        return value;
    }

    private boolean isOneCohort() {
        return rates.size() > 1
                && rates.entrySet().stream()
                                .flatMap(year ->
                                        year.getValue().keySet().stream().map(ages -> year.getKey() - ages.first()))
                                .distinct()
                                .count()
                        == 1;
    }

    private NavigableMap<Ages, GivenRate> cohort() {
        notes.accept(name + " follows one cohort through the years; its rates are taken by age alone");
        NavigableMap<Ages, GivenRate> byAge = new TreeMap<>();
        rates.values().forEach(byAge::putAll);
        return byAge;
    }

    private DeathProbabilities table(int year) {
        NavigableMap<Ages, GivenRate> byAge =
                isOneCohort() ? cohort() : rates.get(rates.containsKey(NO_YEAR) ? NO_YEAR : year);
        if (byAge == null) {
            throw new InputException(
                    name,
                    "has no rates for " + year + "; give a base year in "
                            + new Years(rates.firstKey(), rates.lastKey()));
        }
        int firstAge = byAge.firstKey().first();
        List<Double> q = new ArrayList<>();
        for (GivenRate rate : byAge.values()) {
            double value = valueOf(rate, 0, 1, "give probabilities, or head the column 'q_per_1000'");
            boolean closes = rate.ages().isOpen() && value == 1;
            if (rate.ages().first() != firstAge + q.size() || !(rate.ages().isSingle() || closes)) {
                throw new InputException(
                        rate.place(),
                        "age " + (firstAge + q.size()) + " has no q of its own; a base table needs each single age, "
                                + "so give an abridged one as experience");
            }
            q.add(value);
        }
        int lastAge = firstAge + q.size() - 1;
        if (lastAge < YOUNGEST_END || firstAge >= DeathProbabilities.LAST_AGE) {
            throw new InputException(
                    name, "its " + sex + " ages are " + firstAge + "-" + lastAge + "; give some from 80 to 119");
        }
        if (lastAge < DeathProbabilities.LAST_AGE - 1 && q.get(q.size() - 1) < 1) {
            notes.accept(
                    name + " ends at age " + lastAge + " with q below 1; older " + sex + " rates are extrapolated");
        }
        return DeathProbabilities.extended(firstAge, lastAge, age -> q.get(age - firstAge));
    }

    private GivenScale scale() {
        List<Polyline> years = new ArrayList<>();
        rates.forEach((year, byAge) -> {
            if (year != rates.firstKey() + years.size()) {
                throw new InputException(
                        name,
                        "has no " + sex + " rates for " + (rates.firstKey() + years.size()) + "; give every year");
            }
            if (!byAge.keySet().equals(rates.firstEntry().getValue().keySet())) {
                throw new InputException(
                        name,
                        year + " has " + sex + " rates at other ages than " + rates.firstKey() + "; fill every cell");
            }
            Map<Ages, Double> bands = new TreeMap<>();
            byAge.forEach((ages, rate) -> bands.put(
                    ages,
                    valueOf(rate, -LARGEST_IMPROVEMENT, LARGEST_IMPROVEMENT, "give yearly rates of improvement")));
            years.add(Schedule.line(bands));
        });
        return rates.containsKey(NO_YEAR)
                ? GivenScale.byAge(years.get(0))
                : GivenScale.byAgeAndYear(rates.firstKey(), years);
    }
}
