package dev.graunt.actuarial.projection;

import dev.graunt.actuarial.CalculationException;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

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

    /** The rates down one calendar year. */
    public DeathProbabilities period(Sex sex, int year) {
        return new DeathProbabilities(firstAge, age -> q(sex, age, year));
    }

    /** The rates along the diagonal, for those of this age in this year. Past the horizon, its rates hold. */
    public DeathProbabilities cohort(Sex sex, int age, int year) {
        return new DeathProbabilities(age, later -> q(sex, later, Math.min(years.last(), year + later - age)));
    }

    private int index(int age, int year) {
        return (year - years.first()) * (DeathProbabilities.LAST_AGE - firstAge + 1) + age - firstAge;
    }
}
