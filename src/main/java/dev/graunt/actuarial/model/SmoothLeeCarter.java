package dev.graunt.actuarial.model;

import dev.graunt.actuarial.numerics.Vectors;
import dev.graunt.actuarial.numerics.Walk;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lee-Carter with some of a, b and k held to a line or to a P-spline, by penalised Poisson likelihood: the forms of
 * Delwarde, Denuit and Eilers (2007), and of Richards and Currie (2009). It starts from the unsmoothed fit, on which
 * each λ is chosen, and improves a, b and k in turn.
 */
final class SmoothLeeCarter {
    private static final int MOST_ROUNDS = 20_000;
    private static final int MOST_DOUBLINGS = 30;

    /** What a curve may be. */
    enum Form {
        FREE,
        LINE,
        SPLINE
    }

    /** One curve's part of the likelihood: the values that it would take by itself, and their weights. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Working(double[] values, double[] weights) {}

    private final ModelData data;
    private final ModelOptions options;
    private final Terms terms;
    private final double[] a;
    private final double[] b;
    private final double[] k;
    private final double[] ones;
    private final Walk unsmoothedWalk;
    private final Smoother ofA;
    private final Smoother ofB;
    private final Smoother ofK;
    private final Form formOfK;

    SmoothLeeCarter(ModelData data, ModelOptions options, Form formOfA, Form formOfB, Form formOfK) {
        this.data = data;
        this.options = options;
        this.formOfK = formOfK;
        terms = LeeCarter.likeliest(data);
        a = terms.levels;
        b = terms.loadings[0];
        k = terms.indices[0];
        ones = DoubleStream.generate(() -> 1).limit(k.length).toArray();
        unsmoothedWalk = new Walk(data.years, terms.indices);
        ofA = smoother(formOfA, data.middles(), byAge(a, ones), options.lambdaAge());
        ofB = smoother(formOfB, data.middles(), byAge(b, k), options.lambdaAge());
        Smoother chosen = smoother(formOfK, data.calendar(), byYear(), options.lambdaYear());
        ofK = formOfK == Form.SPLINE && options.lambdaYear() == null ? steadied(chosen) : chosen;
        converge();
    }

    private Smoother steadied(Smoother chosen) {
        Axis splines = Axis.splines(data.calendar(), options.knotSpacing(), data.calendar());
        Working response = byAge(b, k);
        Tensor surface = new Tensor(Axis.multiplesOf(ofB.smooth(response.values(), response.weights())), splines);
        Working index = byYear();
        Smoother smoother = chosen;
        for (int round = 0;
                round < MOST_DOUBLINGS
                        && !EndPace.isSteady(
                                surface, smoother.coefficients(index.values(), index.weights()), data.calendar());
                round++) {
            smoother = new Smoother(splines, 2 * smoother.lambda());
        }
        return smoother;
    }

    private Smoother smoother(Form form, double[] points, Working start, @Nullable Double lambda) {
        if (form != Form.SPLINE) {
            return new Smoother(form == Form.LINE ? Axis.line(points) : Axis.free(points.length), 0);
        }
        Axis splines = Axis.splines(points, options.knotSpacing(), points);
        return lambda == null
                ? Smoother.chosen(splines, start.values(), start.weights())
                : new Smoother(splines, lambda);
    }

    private void converge() {
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Working level = byAge(a, ones);
            double moved = move(a, ofA.smooth(level.values(), level.weights()), 1);
            Working response = byAge(b, k);
            moved += move(b, ofB.smooth(response.values(), response.weights(), 1), Vectors.largest(k));
            Working index = byYear();
            moved += move(k, ofK.smooth(index.values(), index.weights(), 0), Vectors.largest(b));
            if (moved < LeeCarter.TOLERANCE * 10) {
                return;
            }
        }
        throw data.notConverging();
    }

    /** Goes to the new curve, or toward it if that is far, and returns the largest move of any ln m. */
    private static double move(double[] curve, double[] next, double reach) {
        Vectors.addScaled(next, -1, curve);
        double length = Vectors.largest(next) * reach;
        Vectors.addScaled(curve, 1 / Math.max(1, length), next);
        return length;
    }

    /** For a curve by age, which is multiplied by these factors in each year. */
    private Working byAge(double[] curve, double[] factors) {
        double[] score = new double[a.length];
        double[] weights = new double[a.length];
        double[] expected = new double[a.length];
        for (int t = 0; t < k.length; t++) {
            terms.logRates(t, expected);
            data.toExpected(t, expected);
            Vectors.addScaled(score, factors[t], data.deaths[t]);
            Vectors.addScaled(score, -factors[t], expected);
            Vectors.addScaled(weights, factors[t] * factors[t], expected);
        }
        Arrays.setAll(score, x -> curve[x] + score[x] / weights[x]);
        return new Working(score, weights);
    }

    private Working byYear() {
        double[] values = new double[k.length];
        double[] weights = new double[k.length];
        double[] expected = new double[a.length];
        for (int t = 0; t < k.length; t++) {
            terms.logRates(t, expected);
            data.toExpected(t, expected);
            Vectors.multiply(expected, b);
            weights[t] = Vectors.dot(expected, b);
            values[t] = k[t] + (Vectors.dot(data.deaths[t], b) - Vectors.sum(expected)) / weights[t];
        }
        return new Working(values, weights);
    }

    /** With k as a random walk. A smoothed k has lost the yearly shocks, so the unsmoothed one gives the walk. */
    Fit walking() {
        Walk walk = formOfK == Form.FREE ? new Walk(data.years, terms.indices) : unsmoothedWalk;
        return fit(LeeCarter.statistics(walk), years -> new WalkForecast(terms, walk, null, data.lastYear(), years));
    }

    /** With k carried on by its penalty, which continues its last slope. */
    Fit penalised() {
        Working index = byYear();
        double dispersion = Math.max(
                1,
                ofK.residualSquares(index.values(), index.weights())
                        / Math.max(1, k.length - ofK.dimension(index.weights())));
        return fit(List.of(), years -> {
            double[] points = PenaltyForecast.calendar(data, years);
            Axis extended = Axis.splines(data.calendar(), options.knotSpacing(), points);
            Smoother smoother = new Smoother(extended, ofK.lambda());
            return new PenaltyForecast(
                    a,
                    new Tensor(Axis.multiplesOf(b), extended),
                    smoother.coefficients(index.values(), index.weights()),
                    smoother.system(index.weights()),
                    dispersion,
                    k.length - 1);
        });
    }

    private Fit fit(List<Fit.Statistic> ofForecast, IntFunction<Forecast> forecaster) {
        double dimension = ofA.dimension(byAge(a, ones).weights())
                + ofB.dimension(byAge(b, k).weights())
                + ofK.dimension(byYear().weights())
                - 2;
        List<Fit.Statistic> statistics = new ArrayList<>(ofForecast);
        Stream.of(
                        new Fit.Statistic("lambda_a", ofA.lambda()),
                        new Fit.Statistic("lambda_b", ofB.lambda()),
                        new Fit.Statistic("lambda_k", ofK.lambda()))
                .filter(lambda -> lambda.value() > 0)
                .forEach(statistics::add);
        return new Fit(
                data,
                terms.logRates(),
                new Fit.Details(dimension, statistics, () -> LeeCarter.parameters(data, terms), List.of()),
                forecaster);
    }
}
