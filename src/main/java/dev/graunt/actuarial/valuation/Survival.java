package dev.graunt.actuarial.valuation;

import dev.graunt.actuarial.CalculationException;
import dev.graunt.actuarial.lifetable.DeathProbabilities;

/** How many of those alive at a table's first age reach each later one. Deaths are uniform within a year of age. */
public final class Survival {
    private final int firstAge;

    /** By whole years from the first age; the last is 0. */
    private final double[] alive;

    public Survival(DeathProbabilities life) {
        firstAge = life.firstAge();
        alive = new double[life.lastAge() - firstAge + 2];
        alive[0] = 1;
        for (int k = 1; k < alive.length; k++) {
            alive[k] = alive[k - 1] * (1 - life.q(firstAge + k - 1));
        }
    }

    /** The whole years after which nobody is left. */
    int span() {
        return alive.length - 1;
    }

    /** The probability of living this many whole years. */
    double after(int years) {
        return years < alive.length ? alive[years] : 0;
    }

    /** The probability of reaching an exact age. */
    public double to(int age) {
        if (age < firstAge) {
            throw new CalculationException("survival from age " + firstAge + " to " + age + " runs backwards");
        }
        return after(age - firstAge);
    }

    /** The exact age that this share, between 0 and 1, lives to reach. At 0.5, it is the median age at death. */
    public double ageReachedBy(double share) {
        if (!(share > 0 && share < 1)) {
            throw new CalculationException("a survival rate lies between 0 and 1, and " + share + " does not");
        }
        int k = 0;
        while (alive[k + 1] > share) {
            k++;
        }
        return firstAge + k + (alive[k] - share) / (alive[k] - alive[k + 1]);
    }

    /** The years within which half die. */
    public double medianYearsLeft() {
        return ageReachedBy(0.5) - firstAge;
    }

    /** The age before the middle share of deaths: for 70%, the one by which 15% have died. */
    public double startOfMiddle(double shareOfDeaths) {
        return ageReachedBy((1 + shareOfDeaths) / 2);
    }

    /** The age after them. */
    public double endOfMiddle(double shareOfDeaths) {
        return ageReachedBy((1 - shareOfDeaths) / 2);
    }

    /** The whole years still to be lived, on average: Σ ₖp from k = 1. */
    public double curtateExpectancy() {
        double sum = 0;
        for (int k = 1; k < alive.length; k++) {
            sum += alive[k];
        }
        return sum;
    }

    /** A whole-life insurance of 1, paid at the end of the year of death: Σ v(k + 1)·(ₖp − ₖ₊₁p). */
    public double insurance(Interest interest) {
        // Summed by parts, as 1 − Σ (v(k) − v(k + 1))·ₖp, so that at zero interest it is exactly 1.
        double value = 1;
        double discount = 1;
        for (int k = 0; k < span(); k++) {
            double next = discount / (1 + interest.inYear(k));
            value -= (discount - next) * alive[k];
            discount = next;
        }
        return value;
    }
}
