package dev.graunt.actuarial.lifetable;

/**
 * Infants die early in their year, so age 0 has its own link between m and q.
 *
 * @param shareLost f, the part of the first year that an infant who dies does not live
 */
public record Infancy(double shareLost) {
    public static final Infancy USUAL = new Infancy(0.9);

    public Infancy {
        if (!(shareLost >= 0 && shareLost <= 1)) {
            throw new IllegalArgumentException("the infant share f is " + shareLost + "; give one between 0 and 1");
        }
    }

    /** The part of the year lost by those who die at this age: a half, but f at age 0. */
    public double shareLostAt(int age) {
        return age == 0 ? shareLost : 0.5;
    }

    /** q = m ÷ (1 + f·m), at most 1. */
    public double probability(int age, double m) {
        return Math.min(1, m / (1 + shareLostAt(age) * m));
    }

    /** m = q ÷ (1 − f·q). */
    public double centralRate(int age, double q) {
        return q / (1 - shareLostAt(age) * q);
    }
}
