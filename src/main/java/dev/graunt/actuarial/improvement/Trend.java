package dev.graunt.actuarial.improvement;

import dev.graunt.actuarial.experience.YearWeights;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.util.FastMath;

/**
 * The line ln m = level + slope·(year − centre), by weighted least squares. Where the series has a zero, which has no
 * logarithm, the same line is fitted by Poisson likelihood.
 */
public final class Trend {
    private static final int MOST_ROUNDS = 200;
    private static final double STEEPEST = 3;

    private final List<YearRate> series;
    private final double[] weights;
    private final double centre;
    private final double level;
    private final double slope;

    private Trend(List<YearRate> series, double[] weights, double centre, double level, double slope) {
        this.series = series;
        this.weights = weights;
        this.centre = centre;
        this.level = level;
        this.slope = slope;
    }

    /** Empty with fewer than two years, or where the deaths are too few to show a slope. */
    public static Optional<Trend> fit(List<YearRate> rates, YearWeights yearWeights) {
        List<YearRate> series =
                rates.stream().filter(rate -> yearWeights.of(rate.year()) > 0).toList();
        if (series.size() < 2) {
            return Optional.empty();
        }
        double[] weights = new double[series.size()];
        Arrays.setAll(weights, i -> yearWeights.of(series.get(i).year()));
        return hasZero(series) ? byLikelihood(series, weights) : Optional.of(byLeastSquares(series, weights));
    }

    private static Trend byLeastSquares(List<YearRate> series, double[] w) {
        double[] logRate = new double[w.length];
        Arrays.setAll(logRate, i -> FastMath.log(series.get(i).rate()));
        double centre = mean(w, i -> series.get(i).year());
        double level = mean(w, i -> logRate[i]);
        double covariance = mean(w, i -> (series.get(i).year() - centre) * (logRate[i] - level));
        double variance = mean(w, i -> square(series.get(i).year() - centre));
        return new Trend(series, w, centre, level, covariance / variance);
    }

    /** At the maximum, the fitted deaths have the same total and the same mean year as the observed. */
    private static Optional<Trend> byLikelihood(List<YearRate> series, double[] w) {
        double deaths = mean(w, i -> series.get(i).deaths());
        if (deaths <= 0) {
            return Optional.empty();
        }
        double centre = mean(w, i -> series.get(i).deaths() * series.get(i).year()) / deaths;
        double[] t = new double[w.length];
        Arrays.setAll(t, i -> series.get(i).year() - centre);
        if (t[0] > -1e-9 || t[t.length - 1] < 1e-9) {
            // All deaths fall in the first year or in the last: the slope is infinite.
            return Optional.empty();
        }
        UnivariateFunction score = b -> mean(w, i -> series.get(i).exposure() * FastMath.exp(b * t[i]) * t[i])
                / mean(w, i -> series.get(i).exposure() * FastMath.exp(b * t[i]));
        double steepest = Math.min(STEEPEST, 300 / (t[t.length - 1] - t[0]));
        if (score.value(-steepest) > 0 || score.value(steepest) < 0) {
            return Optional.empty();
        }
        double slope = new BrentSolver(1e-14, 1e-13).solve(MOST_ROUNDS, score, -steepest, steepest);
        double level = FastMath.log(deaths / mean(w, i -> series.get(i).exposure() * FastMath.exp(slope * t[i])));
        return Optional.of(new Trend(series, w, centre, level, slope));
    }

    /** The rate on the line. */
    public double rateIn(int year) {
        return FastMath.exp(level + slope * (year - centre));
    }

    /** r = 1 − exp(slope). */
    public double yearlyImprovement() {
        return 1 - FastMath.exp(slope);
    }

    /** The same, with the error that the residuals show, or the Poisson error where there are none. */
    public Improvement improvement() {
        if (series.size() > 2 && !hasZero(series)) {
            double residuals =
                    mean(weights, i -> square(FastMath.log(series.get(i).rate() / rateIn(year(i)))));
            double spread = mean(weights, i -> square(year(i) - centre));
            return Improvement.ofSlope(slope, Math.sqrt(residuals / (series.size() - 2) / spread));
        }
        boolean counted = series.stream().allMatch(YearRate::counted);
        return Improvement.ofSlope(slope, counted ? Math.sqrt(poissonVariance()) : null);
    }

    /** The variance that Poisson deaths alone give the slope: 1 ÷ Σ w·μ·(t − t̄)², with μ the fitted deaths. */
    public double poissonVariance() {
        double[] information = new double[weights.length];
        Arrays.setAll(information, i -> weights[i] * series.get(i).exposure() * rateIn(year(i)));
        double meanYear = mean(information, this::year);
        double sum = 0;
        for (int i = 0; i < information.length; i++) {
            sum += information[i] * square(year(i) - meanYear);
        }
        return 1 / sum;
    }

    private int year(int index) {
        return series.get(index).year();
    }

    private static boolean hasZero(List<YearRate> series) {
        return series.stream().anyMatch(rate -> rate.rate() <= 0);
    }

    private static double mean(double[] weights, IntToDoubleFunction value) {
        double sum = 0;
        double total = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * value.applyAsDouble(i);
            total += weights[i];
        }
        return sum / total;
    }

    private static double square(double x) {
        return x * x;
    }
}
