package dev.graunt.actuarial.numerics;

import java.util.Optional;

/**
 * A symmetric matrix whose entries all lie near its diagonal. Commons Math has no such matrix, and a dense one would
 * take a hundred times the work on a spline's surface.
 *
 * <p>A row holds its entries from the diagonal on, each at its column modulo the width. So a column has the same index
 * in every row, and one row is subtracted from another in a single loop.
 */
public final class BandMatrix {
    final double[][] rows;
    final int width;

    /**
     * A matrix of zeros.
     *
     * @param width the entries in a row from the diagonal on; its size, for a dense one
     */
    public BandMatrix(int size, int width) {
        this.width = Math.min(size, width);
        this.rows = new double[size][this.width];
    }

    /** The dense matrix that has these entries from its diagonal on. */
    public static BandMatrix ofUpperTriangle(double[][] entries) {
        BandMatrix matrix = new BandMatrix(entries.length, entries.length);
        for (int i = 0; i < entries.length; i++) {
            System.arraycopy(entries[i], i, matrix.rows[i], i, entries.length - i);
        }
        return matrix;
    }

    public int size() {
        return rows.length;
    }

    /** An entry within the band. */
    public double get(int row, int column) {
        return rows[Math.min(row, column)][Math.max(row, column) % width];
    }

    /** Adds to an entry within the band, and so to its mirror image. */
    public void add(int row, int column, double value) {
        rows[Math.min(row, column)][Math.max(row, column) % width] += value;
    }

    /** Adds λ·DᵀD, where D takes this difference along a run of evenly spaced indices. */
    public void addPenalty(double lambda, double[] difference, int first, int stride, int count) {
        for (int start = 0; start + difference.length <= count; start++) {
            for (int i = 0; i < difference.length; i++) {
                for (int j = i; j < difference.length; j++) {
                    add(
                            first + stride * (start + i),
                            first + stride * (start + j),
                            lambda * difference[i] * difference[j]);
                }
            }
        }
    }

    public BandMatrix copy() {
        BandMatrix copy = new BandMatrix(size(), width);
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(rows[i], 0, copy.rows[i], 0, width);
        }
        return copy;
    }

    /** The trace of its product with another of the same shape. */
    public double traceOfProduct(BandMatrix other) {
        double trace = 0;
        for (int i = 0; i < rows.length; i++) {
            trace += 2 * Vectors.dot(rows[i], other.rows[i]) - get(i, i) * other.get(i, i);
        }
        return trace;
    }

    /** Factors it in place, after which it must not be used. Empty if it is not positive definite. */
    public Optional<Cholesky> factor() {
        double[] rest = new double[width];
        for (int j = 0; j < rows.length; j++) {
            double[] row = rows[j];
            double pivot = row[j % width];
            if (!(pivot > 0) || Double.isInfinite(pivot)) {
                return Optional.empty();
            }
            Vectors.scale(row, 1 / Math.sqrt(pivot));
            System.arraycopy(row, 0, rest, 0, width);
            int slot = j % width;
            for (int i = j + 1; i < Math.min(rows.length, j + width); i++) {
                // In row i, the slots of the columns before i hold columns that row j does not reach.
                rest[slot] = 0;
                slot = slot + 1 == width ? 0 : slot + 1;
                if (rest[slot] != 0) {
                    Vectors.addScaled(rows[i], -rest[slot], rest);
                }
            }
        }
        return Optional.of(new Cholesky(this));
    }
}
