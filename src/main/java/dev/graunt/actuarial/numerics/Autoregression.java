package dev.graunt.actuarial.numerics;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The yearly changes of a series, as their mean plus u(t) = φ·u(t − 1) + ε(t), by least squares. */
public final class Autoregression {
    private static final double LARGEST_PHI = 0.98;

    private final double mean;
    private final double phi;
    private final double lastDeviation;
    private final double[] shocks;

    /** From rising years. Only three in a row give a pair of changes. */
    public Autoregression(int[] years, double[] series) {
        int last = years.length - 1;
        mean = (series[last] - series[0]) / (years[last] - years[0]);
        int[] ends = IntStream.rangeClosed(2, last)
                .filter(t -> years[t] - years[t - 2] == 2)
                .toArray();
        double[] before = Arrays.stream(ends)
                .mapToDouble(t -> series[t - 1] - series[t - 2] - mean)
                .toArray();
        shocks = Arrays.stream(ends)
                .mapToDouble(t -> series[t] - series[t - 1] - mean)
                .toArray();
        double spread = Vectors.dot(before, before);
        phi = spread > 0 ? Math.max(-LARGEST_PHI, Math.min(LARGEST_PHI, Vectors.dot(before, shocks) / spread)) : 0;
        Vectors.addScaled(shocks, -phi, before);
        lastDeviation = (series[last] - series[last - 1]) / (years[last] - years[last - 1]) - mean;
    }

    public double mean() {
        return mean;
    }

    public double phi() {
        return phi;
    }

    /** The latest u. */
    public double lastDeviation() {
        return lastDeviation;
    }

    /** The ε that were observed. */
    public double[] shocks() {
        return shocks.clone();
    }
}
