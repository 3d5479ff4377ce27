package dev.graunt.actuarial.numerics;

/** The upper triangle U of a {@link BandMatrix} A = UᵀU. */
public final class Cholesky {
    private final double[][] rows;
    private final int width;

    Cholesky(BandMatrix factored) {
        this.rows = factored.rows;
        this.width = factored.width;
    }

    public int size() {
        return rows.length;
    }

    /** An entry of the lower triangle L = Uᵀ, within the band. */
    public double lower(int row, int column) {
        return rows[column][row % width];
    }

    /** The x of A·x = b. */
    public double[] solve(double[] b) {
        double[] x = new double[b.length];
        double[] taken = new double[width];
        for (int i = 0; i < rows.length; i++) {
            int slot = i % width;
            x[i] = (b[i] - taken[slot]) / rows[i][slot];
            Vectors.addScaled(taken, x[i], rows[i]);
            taken[slot] = 0;
        }
        backSolve(x);
        return x;
    }

    /** Replaces z by U⁻¹z. Standard normal values become a draw whose covariance is A⁻¹. */
    public void backSolve(double[] z) {
        double[] later = new double[width];
        for (int i = rows.length - 1; i >= 0; i--) {
            int slot = i % width;
            later[slot] = 0;
            z[i] = (z[i] - Vectors.dot(rows[i], later)) / rows[i][slot];
            later[slot] = z[i];
        }
    }

    /** The entries of A⁻¹ that lie within the band, by Takahashi's recurrence, which needs no others. */
    public BandMatrix inverseWithinBand() {
        BandMatrix inverse = new BandMatrix(rows.length, width);
        double[][] window = new double[width][width];
        for (int i = rows.length - 1; i >= 0; i--) {
            int slot = i % width;
            double[] u = rows[i];
            double[] z = inverse.rows[i];
            for (int k = 0; k < width; k++) {
                if (k != slot && u[k] != 0) {
                    Vectors.addScaled(z, -u[k] / u[slot], window[k]);
                }
            }
            z[slot] = 0;
            z[slot] = (1 / u[slot] - Vectors.dot(u, z)) / u[slot];
            for (int k = 0; k < width; k++) {
                window[k][slot] = z[k];
                window[slot][k] = z[k];
            }
        }
        return inverse;
    }
}
