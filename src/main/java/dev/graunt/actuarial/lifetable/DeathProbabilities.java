package dev.graunt.actuarial.lifetable;

import dev.graunt.actuarial.CalculationException;
import java.util.function.IntToDoubleFunction;

/** The probability q of dying within a year, at each age from the first to 120, where it is 1. */
public final class DeathProbabilities {
    /** The age at which every table closes. */
    public static final int LAST_AGE = 120;

    private final int firstAge;
    private final double[] q;

    /** Takes q for each age below 120 from the function. */
    public DeathProbabilities(int firstAge, IntToDoubleFunction qAtAge) {
        this.firstAge = firstAge;
        this.q = new double[LAST_AGE - firstAge + 1];
        for (int age = firstAge; age <= LAST_AGE; age++) {
            double value = age == LAST_AGE ? 1 : qAtAge.applyAsDouble(age);
            if (!(value >= 0 && value <= 1)) {
                throw new CalculationException("q at age " + age + " comes out as " + value + ", outside [0, 1]");
            }
            q[age - firstAge] = value;
        }
    }

    public int firstAge() {
        return firstAge;
    }

    public double q(int age) {
        if (age < firstAge || age > LAST_AGE) {
            throw new CalculationException(
                    "age " + age + " is outside the table, which runs from " + firstAge + " to " + LAST_AGE);
        }
        return q[age - firstAge];
    }
}
