package dev.graunt.actuarial.projection;

import dev.graunt.actuarial.CalculationException;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Cell;
import dev.graunt.actuarial.experience.History;
import dev.graunt.actuarial.experience.ObservedYear;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.graduation.AgeSplit;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import dev.graunt.actuarial.lifetable.Infancy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Projected q by sex, age and calendar year: {@code table.q(Sex.MALE, 65, 2030)}. It runs to age 120, where q is 1,
 * and holds q rounded half-even to ten decimals, so that everything computed from it agrees with its written form.
 */
public final class MortalityTable {
    /** The number of decimals to which q is held. */
    public static final int DECIMALS = 10;

    private static final double UNITS = 1e10;

    /** One sex's q, before rounding. */
    @FunctionalInterface
    public interface Rates {
        double q(int age, int year);
    }

    private final int firstAge;
    private final Years years;
    private final Map<Sex, double[]> bySex = new EnumMap<>(Sex.class);

    /** Takes q for each age below 120 from the rates of each sex. */
    public MortalityTable(int firstAge, Years years, Map<Sex, Rates> rates) {
        if (rates.isEmpty() || firstAge < 0 || firstAge > DeathProbabilities.LAST_AGE) {
            throw new IllegalArgumentException("a table needs a sex, and a first age between 0 and 120");
        }
        this.firstAge = firstAge;
        this.years = years;
        rates.forEach((sex, ofSex) -> bySex.put(sex, rounded(sex, ofSex)));
    }

    private double[] rounded(Sex sex, Rates rates) {
        double[] q = new double[index(DeathProbabilities.LAST_AGE, years.last()) + 1];
        for (int year = years.first(); year <= years.last(); year++) {
            for (int age = firstAge; age <= DeathProbabilities.LAST_AGE; age++) {
                double value = age == DeathProbabilities.LAST_AGE ? 1 : rates.q(age, year);
                if (!(value >= 0 && value <= 1)) {
                    throw new CalculationException(
                            sex + " q at age " + age + " in " + year + " is " + value + ", outside [0, 1]");
                }
                q[index(age, year)] = Math.rint(value * UNITS) / UNITS + 0.0;
            }
        }
        return q;
    }

    /** Male first. */
    public List<Sex> sexes() {
        return List.copyOf(bySex.keySet());
    }

    public int firstAge() {
        return firstAge;
    }

    /** From the base year to the horizon. */
    public Years years() {
        return years;
    }

    public double q(Sex sex, int age, int year) {
        double[] q = bySex.get(sex);
        if (q == null || age < firstAge || age > DeathProbabilities.LAST_AGE || !years.contains(year)) {
            throw new CalculationException("the table has no " + sex + " q at age " + age + " in " + year
                    + "; it holds " + sexes() + ", ages " + firstAge + "-120 and years " + years);
        }
        return q[index(age, year)];
    }

    /** The improvement that leads into a year: 1 − q(x, t) ÷ q(x, t − 1), or none from a q of 0. */
    public double improvement(Sex sex, int age, int year) {
        double before = q(sex, age, year - 1);
        return before == 0 ? 0 : 1 - q(sex, age, year) / before;
    }

    /** How much higher its q is than another table's, as a fraction; empty where either lacks the rate. */
    public OptionalDouble changeFrom(MortalityTable other, Sex sex, int age, int year) {
        boolean inBoth = Stream.of(this, other)
                .allMatch(table -> table.bySex.containsKey(sex) && age >= table.firstAge && table.years.contains(year));
        return inBoth && other.q(sex, age, year) > 0
                ? OptionalDouble.of(q(sex, age, year) / other.q(sex, age, year) - 1)
                : OptionalDouble.empty();
    }

    /** The rates down one calendar year. */
    public DeathProbabilities period(Sex sex, int year) {
        return new DeathProbabilities(firstAge, age -> q(sex, age, year));
    }

    /** The rates along the diagonal, for those of this age in this year. Past the horizon, its rates hold. */
    public DeathProbabilities cohort(Sex sex, int age, int year) {
        return new DeathProbabilities(age, later -> q(sex, later, Math.min(years.last(), year + later - age)));
    }

    /** The year with the deaths that the table expects of its exposure. Its groups must be closed. */
    public ObservedYear expected(Sex sex, ObservedYear observed) {
        List<Cell> cells = new ArrayList<>();
        for (Cell single : AgeSplit.singleAges(observed).cells()) {
            int age = single.ages().first();
            double m = Infancy.USUAL.centralRate(age, q(sex, age, observed.year()));
            cells.add(new Cell(single.ages(), single.exposure() * m, single.exposure()));
        }
        return new ObservedYear(observed.year(), cells, observed.counted()).regrouped(observed.ages());
    }

    /** The years in closed age groups within the band that the table has rates for. */
    public History covering(History history, Ages band) {
        int first = Math.max(band.first(), firstAge);
        int last = Math.min(band.last(), DeathProbabilities.LAST_AGE - 1);
        return first > last ? new History(history.sex(), List.of()) : history.within(new Ages(first, last));
    }

    /** Tables are equal when their rates are. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MortalityTable table
                && firstAge == table.firstAge
                && years.equals(table.years)
                && sexes().equals(table.sexes())
                && sexes().stream().allMatch(sex -> Arrays.equals(bySex.get(sex), table.bySex.get(sex)));
    }

    @Override
    public int hashCode() {
        return Objects.hash(firstAge, years, sexes());
    }

    private int index(int age, int year) {
        return (year - years.first()) * (DeathProbabilities.LAST_AGE - firstAge + 1) + age - firstAge;
    }
}
