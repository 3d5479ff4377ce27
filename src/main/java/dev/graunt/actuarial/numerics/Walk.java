package dev.graunt.actuarial.numerics;

/**
 * A random walk with drift in several series. A year that is missing is a gap, not a step: the change across it has the
 * drift and the variance of that many years.
 */
public final class Walk {
    private final double[] drift;
    private final Covariance covariance;

    /**
     * Estimates it from two or more rising years.
     *
     * @param series each with a value for each year
     */
    public Walk(int[] years, double[][] series) {
        int last = years.length - 1;
        drift = new double[series.length];
        double[][] residuals = new double[series.length][last];
        for (int s = 0; s < series.length; s++) {
            drift[s] = (series[s][last] - series[s][0]) / (years[last] - years[0]);
            for (int t = 0; t < last; t++) {
                int gap = years[t + 1] - years[t];
                residuals[s][t] = (series[s][t + 1] - series[s][t] - gap * drift[s]) / Math.sqrt(gap);
            }
        }
        covariance = Covariance.ofResiduals(residuals);
    }

    /** The mean yearly change. */
    public double drift(int series) {
        return drift[series];
    }

    /** Of the yearly changes. */
    public Covariance covariance() {
        return covariance;
    }

    /** Turns steps u(t) = φ·u(t − 1) + ε(t) into their running sum, given the ε. A walk has φ = 0. */
    public static void accumulate(double[] shocks, double phi) {
        double step = 0;
        for (int t = 1; t < shocks.length; t++) {
            step = phi * step + shocks[t];
            shocks[t] = shocks[t - 1] + step;
        }
    }
}
