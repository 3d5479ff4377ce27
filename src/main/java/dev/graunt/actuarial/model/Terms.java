package dev.graunt.actuarial.model;

import dev.graunt.actuarial.numerics.Vectors;

/** The age and period part of a model: ln m = a(x) + Σ β(x)·k(t). */
final class Terms {
    final double[] levels;
    final double[][] loadings;
    final double[][] indices;

    /** The levels a, the loadings β by age group, and for each of them an index k by year. */
    Terms(double[] levels, double[][] loadings, double[][] indices) {
        this.levels = levels;
        this.loadings = loadings;
        this.indices = indices;
    }

    /** Fills in one year's ln m. */
    void logRates(int t, double[] row) {
        System.arraycopy(levels, 0, row, 0, row.length);
        for (int term = 0; term < loadings.length; term++) {
            Vectors.addScaled(row, indices[term][t], loadings[term]);
        }
    }

    double[][] logRates() {
        double[][] grid = new double[indices[0].length][levels.length];
        for (int t = 0; t < grid.length; t++) {
            logRates(t, grid[t]);
        }
        return grid;
    }
}
