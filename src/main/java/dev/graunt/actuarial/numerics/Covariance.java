package dev.graunt.actuarial.numerics;

import dev.graunt.actuarial.CalculationException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * The covariance V = L·Lᵀ of several series, by which independent draws are correlated.
 *
 * <p>It is never singular: with too few observations it is shrunk toward its diagonal.
 */
public final class Covariance {
    /** Lets a series that never moves through the factorisation. */
    private static final double LEAST_VARIANCE = 1e-24;

    private final BandMatrix matrix;
    private final double[][] lower;
    private final double shrinkage;

    /**
     * From a positive semi-definite matrix, with this share taken off the entries beside its diagonal, or more if need
     * be.
     */
    public Covariance(double[][] entries, double leastShrinkage) {
        double share = leastShrinkage;
        Optional<Cholesky> factor = shrunk(entries, share).factor();
        while (factor.isEmpty() && share < 1) {
            share = Math.min(1, Math.max(1e-9, 10 * share));
            factor = shrunk(entries, share).factor();
        }
        Cholesky found = factor.orElseThrow(() -> new CalculationException("the series have no finite covariance"));
        matrix = shrunk(entries, share);
        shrinkage = share;
        lower = new double[entries.length][];
        Arrays.setAll(
                lower,
                i -> IntStream.rangeClosed(0, i)
                        .mapToDouble(j -> found.lower(i, j))
                        .toArray());
    }

    /**
     * Of series from which their means, or their fitted values, have been taken.
     *
     * @param residuals by series, then observation
     */
    public static Covariance ofResiduals(double[][] residuals) {
        int series = residuals.length;
        int observations = residuals[0].length;
        double[][] entries = new double[series][series];
        for (int i = 0; i < series; i++) {
            for (int j = 0; j <= i; j++) {
                entries[i][j] = Vectors.dot(residuals[i], residuals[j]) / Math.max(1, observations - 1);
            }
        }
        // The more directions that the observations leave out, the less their correlations say.
        return new Covariance(
                entries, observations > series ? 0 : (series + 1.0 - observations) / (series + 1.0 + observations));
    }

    private static BandMatrix shrunk(double[][] entries, double share) {
        BandMatrix matrix = new BandMatrix(entries.length, entries.length);
        for (int i = 0; i < entries.length; i++) {
            matrix.add(i, i, Math.max(LEAST_VARIANCE, entries[i][i]));
            for (int j = 0; j < i; j++) {
                matrix.add(i, j, (1 - share) * entries[i][j]);
            }
        }
        return matrix;
    }

    public double get(int one, int other) {
        return matrix.get(one, other);
    }

    /** The share by which it was drawn toward its diagonal. */
    public double shrinkage() {
        return shrinkage;
    }

    /**
     * Fills a row for each series with correlated draws L·z, a column at a time, from column 1 through the last given.
     */
    public void draw(DoubleSupplier normal, double[][] series, int lastColumn) {
        for (double[] row : series) {
            Arrays.fill(row, 0);
        }
        for (int column = 1; column <= lastColumn; column++) {
            for (double[] row : series) {
                row[column] = normal.getAsDouble();
            }
        }
        for (int i = series.length - 1; i >= 0; i--) {
            Vectors.scale(series[i], lower[i][i]);
            addEarlierRows(series[i], lower[i], series, i);
        }
    }

    /** Four rows at once, which loads and stores the target a quarter as often. */
    private static void addEarlierRows(double[] target, double[] weights, double[][] rows, int count) {
        int j = 0;
        for (; j + 4 <= count; j += 4) {
            double[] a = rows[j];
            double[] b = rows[j + 1];
            double[] c = rows[j + 2];
            double[] d = rows[j + 3];
            double wa = weights[j];
            double wb = weights[j + 1];
            double wc = weights[j + 2];
            double wd = weights[j + 3];
            for (int i = 0; i < target.length; i++) {
                target[i] += wa * a[i] + wb * b[i] + wc * c[i] + wd * d[i];
            }
        }
        for (; j < count; j++) {
            Vectors.addScaled(target, weights[j], rows[j]);
        }
    }
}
