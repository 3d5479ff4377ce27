package dev.graunt.actuarial.model;

import dev.graunt.actuarial.numerics.BandMatrix;
import dev.graunt.actuarial.numerics.Cholesky;
import dev.graunt.actuarial.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/**
 * Whittaker-Henderson graduation of ln q by age and year, with third differences and weights in proportion to exposure,
 * as behind the Society of Actuaries' MP scales. Here q = 1 − exp(−m).
 */
final class GraduatedSurface {
    private static final double[] THIRD_DIFFERENCE = {-1, 3, -3, 1};
    private static final double USUAL_LAMBDA_AGE = 400;
    private static final double USUAL_LAMBDA_YEAR = 100;

    /** A graduation can pass 1 at the very oldest ages, where m would be infinite. */
    private static final double HIGHEST_LOG_Q = -0.01;

    private GraduatedSurface() {}

    static Fit fit(ModelData data, ModelOptions options) {
        int ages = data.ages.size();
        // Years without data keep their place in the grid, with no weight.
        int years = data.lastYear() - data.years[0] + 1;
        double meanExposure =
                Arrays.stream(data.exposure).mapToDouble(Vectors::sum).sum() / data.cells();
        double[] weights = new double[ages * years];
        double[] target = new double[weights.length];
        BandMatrix matrix = new BandMatrix(weights.length, (THIRD_DIFFERENCE.length - 1) * ages + 1);
        for (int t = 0; t < data.years.length; t++) {
            for (int x = 0; x < ages; x++) {
                int cell = (data.years[t] - data.years[0]) * ages + x;
                weights[cell] = data.exposure[t][x] / meanExposure;
                target[cell] = weights[cell] * FastMath.log(-FastMath.expm1(-FastMath.exp(data.logRates[t][x])));
                matrix.add(cell, cell, weights[cell]);
            }
        }
        Lambdas lambdas = new Lambdas(
                Objects.requireNonNullElse(options.lambdaAge(), USUAL_LAMBDA_AGE),
                Objects.requireNonNullElse(options.lambdaYear(), USUAL_LAMBDA_YEAR));
        Tensor grid = new Tensor(Axis.free(ages), Axis.free(years));
        grid.addPenalties(matrix, THIRD_DIFFERENCE, lambdas.age(), lambdas.year());
        Cholesky system = matrix.factor().orElseThrow(data::notConverging);
        double[][] logQ = grid.rows(system.solve(target), years);
        BandMatrix inverse = system.inverseWithinBand();
        double dimension = IntStream.range(0, weights.length)
                .mapToDouble(cell -> weights[cell] * inverse.get(cell, cell))
                .sum();
        return new Fit(
                data,
                Arrays.stream(data.years)
                        .mapToObj(year -> Arrays.stream(logQ[year - data.years[0]])
                                .map(GraduatedSurface::logRate)
                                .toArray())
                        .toArray(double[][]::new),
                new Fit.Details(
                        dimension,
                        List.of(
                                new Fit.Statistic("lambda_age", lambdas.age()),
                                new Fit.Statistic("lambda_year", lambdas.year())),
                        List::of,
                        data.noteOnZeros()),
                ahead -> new BlendForecast(data, logQ, options, ahead));
    }

    /** ln m, from ln q. */
    static double logRate(double logQ) {
        return FastMath.log(-FastMath.log1p(-FastMath.exp(Math.min(HIGHEST_LOG_Q, logQ))));
    }
}
