package dev.graunt.actuarial.graduation;

import dev.graunt.actuarial.CalculationException;
import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.util.FastMath;

/**
 * Whittaker-Henderson graduation of equally spaced values: the z that minimises Σ w(y − z)² + λ₁Σ(Δz)² + λ₂Σ(Δ²z)².
 * A value of large weight barely moves, and one of weight 0 is filled in from its neighbours.
 *
 * @param slopePenalty λ₁, which levels the result off where the data are thin; above 0, so that one value suffices
 * @param bendPenalty λ₂, which straightens it
 */
public record WhittakerHenderson(double slopePenalty, double bendPenalty) {
    private static final double[] FIRST_DIFFERENCE = {-1, 1};
    private static final double[] SECOND_DIFFERENCE = {1, -2, 1};
    private static final int MOST_ROUNDS = 200;
    private static final double TOLERANCE = 1e-8;
    private static final double LARGEST_STEP = 2;

    /** Solves (W + P)z = Wy, where P is the penalty's matrix. */
    public double[] smooth(double[] y, double[] weights) {
        int n = y.length;
        double[][] system = new double[n][n];
        double[] target = new double[n];
        for (int i = 0; i < n; i++) {
            system[i][i] = weights[i];
            target[i] = weights[i] * y[i];
        }
        addPenalty(system, FIRST_DIFFERENCE, slopePenalty);
        addPenalty(system, SECOND_DIFFERENCE, bendPenalty);
        try {
            return new CholeskyDecomposition(new Array2DRowRealMatrix(system, false))
                    .getSolver()
                    .solve(new ArrayRealVector(target, false))
                    .toArray();
        } catch (NonPositiveDefiniteMatrixException e) {
            throw new CalculationException("there are too few deaths to graduate over age");
        }
    }

    /**
     * Graduates deaths ÷ exposure on the log scale, weighted by deaths. The weights are the graduated deaths, found by
     * iteration, which makes this the penalised Poisson likelihood: an age with no deaths counts, no rate comes out as
     * 0, and the total of deaths is kept.
     */
    public double[] rates(double[] deaths, double[] exposure) {
        int n = deaths.length;
        double[] logRate = new double[n];
        double[] weights = new double[n];
        double[] working = new double[n];
        for (int i = 0; i < n; i++) {
            if (exposure[i] > 0) {
                weights[i] = deaths[i] + 0.1;
                working[i] = FastMath.log(weights[i] / exposure[i]);
            }
        }
        System.arraycopy(smooth(working, weights), 0, logRate, 0, n);
        for (int round = 0; round < MOST_ROUNDS; round++) {
            for (int i = 0; i < n; i++) {
                weights[i] = exposure[i] * FastMath.exp(logRate[i]);
                working[i] = weights[i] > 0 ? logRate[i] + deaths[i] / weights[i] - 1 : 0;
            }
            if (moveTowards(logRate, smooth(working, weights)) < TOLERANCE) {
                return Arrays.stream(logRate).map(FastMath::exp).toArray();
            }
        }
        throw new CalculationException("the graduation over age does not converge: there are too few deaths");
    }

    /** Takes Newton's step, shortened if it is wild, and returns its full length. */
    private static double moveTowards(double[] current, double[] next) {
        double length = 0;
        for (int i = 0; i < current.length; i++) {
            length = Math.max(length, Math.abs(next[i] - current[i]));
        }
        double share = length > LARGEST_STEP ? LARGEST_STEP / length : 1;
        for (int i = 0; i < current.length; i++) {
            current[i] += share * (next[i] - current[i]);
        }
        return length;
    }

    private static void addPenalty(double[][] system, double[] difference, double lambda) {
        for (int start = 0; start + difference.length <= system.length; start++) {
            for (int i = 0; i < difference.length; i++) {
                for (int j = 0; j < difference.length; j++) {
                    system[start + i][start + j] += lambda * (difference[i] * difference[j]);
                }
            }
        }
    }
}
