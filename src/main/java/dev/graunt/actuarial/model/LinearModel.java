package dev.graunt.actuarial.model;

import dev.graunt.actuarial.numerics.Vectors;
import dev.graunt.actuarial.numerics.Walk;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * The models that are linear in their parameters: ln m = a(x) + Σ β(x)·k(t) + g(t − x), where the β are given
 * polynomials in age, and a and g may be absent. Fitted by Poisson likelihood.
 */
final class LinearModel {
    private static final int MOST_ROUNDS = 60;
    private static final double TOLERANCE = 1e-7;
    private static final double LARGEST_STEP = 2;

    /**
     * Which terms a model has.
     *
     * @param indices the number of k, for the first of 1, x − x̄ and (x − x̄)² less its mean
     * @param slopeSign −1 where the model's authors write x̄ − x
     * */
    record Shape(boolean hasLevels, int indices, int slopeSign, boolean hasCohorts) {}

    private final ModelData data;
    private final Shape shape;
    private final Terms terms;
    private final @Nullable Cohorts cohorts;

    private LinearModel(ModelData data, Shape shape) {
        this.data = data;
        this.shape = shape;
        double[] ages = data.middles();
        double centre = Vectors.sum(ages) / ages.length;
        double[] slope =
                Arrays.stream(ages).map(x -> shape.slopeSign() * (x - centre)).toArray();
        double spread = Vectors.dot(slope, slope) / ages.length;
        double[][] polynomials = {
            Arrays.stream(ages).map(x -> 1).toArray(),
            slope,
            Arrays.stream(slope).map(x -> x * x - spread).toArray()
        };
        terms = new Terms(
                new double[ages.length],
                Arrays.copyOf(polynomials, shape.indices()),
                new double[shape.indices()][data.years.length]);
        cohorts = shape.hasCohorts() ? new Cohorts(data) : null;
    }

    static Fit fit(ModelData data, Shape shape) {
        LinearModel model = new LinearModel(data, shape);
        model.requireDeaths();
        model.converge();
        model.identify();
        return model.fitted();
    }

    private void requireDeaths() {
        data.requireDeathsInEveryYear();
        if (shape.hasLevels()) {
            data.deathsByAge();
        }
        if (cohorts != null) {
            double[] totals = new double[cohorts.births.length];
            for (int t = 0; t < data.years.length; t++) {
                for (int x = 0; x < data.ages.size(); x++) {
                    totals[cohorts.positions[t][x]] += data.deaths[t][x];
                }
            }
            for (int c = 0; c < totals.length; c++) {
                if (totals[c] <= 0) {
                    throw data.tooFewDeaths("those born in " + cohorts.births[c] + " have none");
                }
            }
        }
    }

    /** The first step is a weighted regression on the observed ln m, and the rest are Newton's. */
    private void converge() {
        double[][] weights = data.newGrid();
        double[][] scores = data.newGrid();
        for (int t = 0; t < weights.length; t++) {
            System.arraycopy(data.logRates[t], 0, weights[t], 0, weights[t].length);
            data.toExpected(t, weights[t]);
            Vectors.addScaled(scores[t], 1, weights[t]);
            Vectors.multiply(scores[t], data.logRates[t]);
        }
        LinearStep.of(data, terms, shape.hasLevels(), cohorts, weights, scores).take(1);
        for (int round = 0; round < MOST_ROUNDS; round++) {
            for (int t = 0; t < weights.length; t++) {
                logRates(t, weights[t]);
                data.toExpected(t, weights[t]);
                System.arraycopy(data.deaths[t], 0, scores[t], 0, scores[t].length);
                Vectors.addScaled(scores[t], -1, weights[t]);
            }
            LinearStep step = LinearStep.of(data, terms, shape.hasLevels(), cohorts, weights, scores);
            double length = step.length();
            step.take(Math.min(1, LARGEST_STEP / length));
            if (length < TOLERANCE) {
                return;
            }
        }
        throw data.notConverging();
    }

    private void logRates(int t, double[] row) {
        terms.logRates(t, row);
        if (cohorts != null) {
            for (int x = 0; x < row.length; x++) {
                row[x] += cohorts.effects[cohorts.positions[t][x]];
            }
        }
    }

    /** Moves the unidentified part of g into a and the k, and the mean of each k into a. No fitted rate changes. */
    private void identify() {
        double[][] rest = terms.logRates();
        if (cohorts != null) {
            List<IntToDoubleFunction> patterns = unidentified(cohorts);
            double[] sizes = regression(patterns.stream()
                            .map(pattern -> Arrays.stream(cohorts.births)
                                    .mapToDouble(pattern)
                                    .toArray())
                            .toArray(double[][]::new))
                    .apply(cohorts.effects);
            for (int p = 0; p < sizes.length; p++) {
                IntToDoubleFunction pattern = patterns.get(p);
                Vectors.addScaled(
                        cohorts.effects,
                        -sizes[p],
                        Arrays.stream(cohorts.births).mapToDouble(pattern).toArray());
                for (int t = 0; t < rest.length; t++) {
                    for (int x = 0; x < rest[t].length; x++) {
                        rest[t][x] += sizes[p] * pattern.applyAsDouble(cohorts.birth(data.years[t], x));
                    }
                }
            }
        }
        Arrays.fill(terms.levels, 0);
        if (shape.hasLevels()) {
            Arrays.stream(rest).forEach(year -> Vectors.addScaled(terms.levels, 1.0 / rest.length, year));
        }
        UnaryOperator<double[]> onLoadings = regression(terms.loadings);
        for (int t = 0; t < rest.length; t++) {
            Vectors.addScaled(rest[t], -1, terms.levels);
            double[] k = onLoadings.apply(rest[t]);
            for (int term = 0; term < k.length; term++) {
                terms.indices[term][t] = k[term];
            }
        }
    }

    /**
     * The patterns of g, by year of birth c, that the other terms can take over: 1, c and c², as far as they reach.
     * With grouped ages, those that the k take can differ between the years of birth that never meet.
     */
    private List<IntToDoubleFunction> unidentified(Cohorts seen) {
        double centre = Arrays.stream(seen.births).average().orElseThrow();
        List<IntToDoubleFunction> patterns = new ArrayList<>();
        IntStream.range(0, shape.indices())
                .forEach(power -> IntStream.range(0, seen.width)
                        .forEach(rest -> patterns.add(
                                birth -> birth % seen.width == rest ? FastMath.pow(birth - centre, power) : 0)));
        if (shape.hasLevels()) {
            patterns.add(birth -> FastMath.pow(birth - centre, shape.indices()));
        }
        return patterns;
    }

    /** Least squares on these rows. */
    private static UnaryOperator<double[]> regression(double[][] regressors) {
        DecompositionSolver solver =
                new SingularValueDecomposition(new Array2DRowRealMatrix(regressors).transpose()).getSolver();
        return values -> solver.solve(new ArrayRealVector(values)).toArray();
    }

    private Fit fitted() {
        double[][] logRates = data.newGrid();
        IntStream.range(0, logRates.length).forEach(t -> logRates(t, logRates[t]));
        Walk walk = new Walk(data.years, terms.indices);
        List<Fit.Statistic> statistics = new ArrayList<>();
        for (int term = 0; term < shape.indices(); term++) {
            statistics.add(new Fit.Statistic("drift" + suffix(term), walk.drift(term)));
            statistics.add(new Fit.Statistic(
                    "sigma" + suffix(term), Math.sqrt(walk.covariance().get(term, term))));
        }
        int dimension = shape.indices() * data.years.length
                + (shape.hasLevels() ? data.ages.size() - shape.indices() : 0)
                + (cohorts == null
                        ? 0
                        : Math.max(
                                0, cohorts.births.length - unidentified(cohorts).size()));
        return new Fit(
                data,
                logRates,
                new Fit.Details(dimension, statistics, this::parameters, List.of()),
                years -> new WalkForecast(terms, walk, cohorts, data.lastYear(), years));
    }

    private List<Fit.Parameter> parameters() {
        List<Fit.Parameter> parameters = new ArrayList<>();
        if (shape.hasLevels()) {
            parameters.addAll(Fit.named("ax", data.ages, terms.levels));
        }
        for (int term = 0; term < shape.indices(); term++) {
            parameters.addAll(Fit.named("bx" + suffix(term), data.ages, terms.loadings[term]));
            parameters.addAll(Fit.named("kt" + suffix(term), data.years, terms.indices[term]));
        }
        if (cohorts != null) {
            parameters.addAll(Fit.named("gc", cohorts.births, cohorts.effects));
        }
        return parameters;
    }

    private String suffix(int term) {
        return shape.indices() == 1 ? "" : Integer.toString(term + 1);
    }
}
