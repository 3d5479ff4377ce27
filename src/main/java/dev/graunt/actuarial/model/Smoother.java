package dev.graunt.actuarial.model;

import dev.graunt.actuarial.CalculationException;
import dev.graunt.actuarial.numerics.BandMatrix;
import dev.graunt.actuarial.numerics.Cholesky;
import dev.graunt.actuarial.numerics.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/** Fits one curve on an axis to weighted values, with a second-order penalty on its coefficients. */
final class Smoother {
    private final Axis axis;
    private final double lambda;

    Smoother(Axis axis, double lambda) {
        this.axis = axis;
        this.lambda = lambda;
    }

    /** With the λ of least BIC. The scatter of the values is estimated too, since it is far above Poisson's. */
    static Smoother chosen(Axis axis, double[] values, double[] weights) {
        double scale = Vectors.sum(weights) / axis.size;
        int n = values.length;
        return IntStream.rangeClosed(-16, 16)
                .mapToObj(quarter -> new Smoother(axis, scale * FastMath.pow(10, quarter / 4.0)))
                .min(Comparator.comparingDouble(trial -> n * FastMath.log(trial.residualSquares(values, weights) + 1)
                        + FastMath.log(n) * trial.dimension(weights)))
                .orElseThrow();
    }

    double lambda() {
        return lambda;
    }

    /** The factor of BᵀWB + λDᵀD. */
    Cholesky system(double[] weights) {
        BandMatrix matrix = axis.gram(weights);
        // With more splines than points, some penalty must remain.
        double least = axis.size > weights.length ? 1e-9 * Vectors.sum(weights) / axis.size : 0;
        matrix.addPenalty(Math.max(lambda, least), Axis.SECOND_DIFFERENCE, 0, 1, axis.size);
        return matrix.factor()
                .orElseThrow(() -> new CalculationException("the deaths are too few to smooth; fit fewer ages"));
    }

    double[] coefficients(double[] values, double[] weights) {
        double[] weighted = values.clone();
        Vectors.multiply(weighted, weights);
        return system(weights).solve(axis.project(weighted));
    }

    double[] smooth(double[] values, double[] weights) {
        return axis.curve(coefficients(values, weights));
    }

    /** The same, among the curves whose values add up to a total. */
    double[] smooth(double[] values, double[] weights, double total) {
        double[] ones = new double[values.length];
        Arrays.fill(ones, 1);
        double[] cheapestShift = axis.curve(system(weights).solve(axis.project(ones)));
        double[] curve = smooth(values, weights);
        Vectors.addScaled(curve, (total - Vectors.sum(curve)) / Vectors.sum(cheapestShift), cheapestShift);
        return curve;
    }

    /** The effective number of parameters. */
    double dimension(double[] weights) {
        return system(weights).inverseWithinBand().traceOfProduct(axis.gram(weights));
    }

    double residualSquares(double[] values, double[] weights) {
        double[] residuals = smooth(values, weights);
        Vectors.addScaled(residuals, -1, values);
        Vectors.multiply(residuals, residuals);
        return Vectors.dot(residuals, weights);
    }
}
