package dev.graunt.actuarial.model;

import dev.graunt.actuarial.numerics.BandMatrix;
import dev.graunt.actuarial.numerics.Cholesky;
import dev.graunt.actuarial.numerics.Vectors;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** A spline surface over years that have no data, where its penalty alone shapes it, and gives its errors. */
final class PenaltyForecast implements Forecast {
    private final Tensor surface;
    private final Cholesky system;
    private final BandMatrix covariance;
    private final double dispersion;
    private final int lastFitted;
    private final double[][] logRates;

    /**
     * For a surface whose year axis has the fitted years, and then those to come.
     *
     * @param levels added to the surface at each age
     * @param system the factor of the coefficients' penalised information
     * @param lastFitted the position of the last fitted year on that axis
     */
    PenaltyForecast(
            double[] levels,
            Tensor surface,
            double[] coefficients,
            Cholesky system,
            double dispersion,
            int lastFitted) {
        this.surface = surface;
        this.system = system;
        this.covariance = system.inverseWithinBand();
        this.dispersion = dispersion;
        this.lastFitted = lastFitted;
        this.logRates = surface.rows(coefficients, surface.byYear().first.length);
        Arrays.stream(logRates).forEach(year -> Vectors.addScaled(year, 1, levels));
    }

    /** The fitted years, and this many more. */
    static double[] calendar(ModelData data, int years) {
        return IntStream.concat(
                        Arrays.stream(data.years), IntStream.rangeClosed(data.lastYear() + 1, data.lastYear() + years))
                .asDoubleStream()
                .toArray();
    }

    @Override
    public double logRate(int ahead, int group) {
        return logRates[lastFitted + ahead][group];
    }

    @Override
    public OptionalDouble error(int ahead, int group) {
        return OptionalDouble.of(Math.sqrt(dispersion * surface.variance(covariance, lastFitted + ahead, group)));
    }

    @Override
    public void draw(DoubleSupplier normal, double[][] departures) {
        double[] coefficients = new double[surface.size()];
        Arrays.setAll(coefficients, i -> Math.sqrt(dispersion) * normal.getAsDouble());
        system.backSolve(coefficients);
        double[] start = surface.row(coefficients, lastFitted);
        for (int ahead = 0; ahead < departures[0].length; ahead++) {
            double[] row = surface.row(coefficients, lastFitted + ahead);
            for (int group = 0; group < row.length; group++) {
                departures[group][ahead] = row[group] - start[group];
            }
        }
    }
}
