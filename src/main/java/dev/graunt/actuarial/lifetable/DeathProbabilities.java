package dev.graunt.actuarial.lifetable;

import dev.graunt.actuarial.CalculationException;
import dev.graunt.actuarial.experience.Ages;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.util.FastMath;

/** The probability q of dying within a year, at each age from the first to the last, where it is 1. */
public final class DeathProbabilities {
    /** The age at which every projected table closes. */
    public static final int LAST_AGE = 120;

    private final int firstAge;
    private final double[] q;

    /** Takes q for each age below 120 from the function. */
    public DeathProbabilities(int firstAge, IntToDoubleFunction qAtAge) {
        this(firstAge, LAST_AGE, qAtAge);
    }

    /** The same, for a table that closes at another age. */
    public DeathProbabilities(int firstAge, int lastAge, IntToDoubleFunction qAtAge) {
        if (firstAge > lastAge) {
            throw new CalculationException("age " + firstAge + " is past the table's end at " + lastAge);
        }
        this.firstAge = firstAge;
        this.q = new double[lastAge - firstAge + 1];
        for (int age = firstAge; age <= lastAge; age++) {
            double value = age == lastAge ? 1 : qAtAge.applyAsDouble(age);
            if (!(value >= 0 && value <= 1)) {
                throw new CalculationException("q at age " + age + " comes out as " + value + ", outside [0, 1]");
            }
            q[age - firstAge] = value;
        }
    }

    /**
     * From rates that end before 120. Past their end, the odds q ÷ (1 − q) go on rising as they did over the last ten
     * ages, or hold if they did not rise.
     */
    public static DeathProbabilities extended(int firstAge, int lastGiven, IntToDoubleFunction qAtAge) {
        int span = Math.min(10, lastGiven - firstAge);
        double last = qAtAge.applyAsDouble(lastGiven);
        double earlier = qAtAge.applyAsDouble(lastGiven - span);
        if (last >= 1 || earlier <= 0 || earlier >= last) {
            return new DeathProbabilities(firstAge, age -> qAtAge.applyAsDouble(Math.min(age, lastGiven)));
        }
        double odds = last / (1 - last);
        double growth = FastMath.pow(odds * (1 - earlier) / earlier, 1.0 / span);
        return new DeathProbabilities(
                firstAge,
                age -> age <= lastGiven
                        ? qAtAge.applyAsDouble(age)
                        : 1 - 1 / (1 + odds * FastMath.pow(growth, age - lastGiven)));
    }

    public int firstAge() {
        return firstAge;
    }

    public int lastAge() {
        return firstAge + q.length - 1;
    }

    public double q(int age) {
        if (age < firstAge || age > lastAge()) {
            throw new CalculationException(
                    "age " + age + " is outside the table, which runs from " + firstAge + " to " + lastAge());
        }
        return q[age - firstAge];
    }

    /** The same rates, for those who have reached an age. */
    public DeathProbabilities from(int age) {
        return new DeathProbabilities(age, lastAge(), this::q);
    }

    /** These rates, with another table's at some ages. */
    public DeathProbabilities replacing(Ages band, DeathProbabilities other) {
        return new DeathProbabilities(
                firstAge, lastAge(), age -> (band.contains(Ages.single(age)) ? other : this).q(age));
    }
}
