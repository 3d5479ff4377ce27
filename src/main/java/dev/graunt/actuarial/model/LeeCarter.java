package dev.graunt.actuarial.model;

import dev.graunt.actuarial.CalculationException;
import dev.graunt.actuarial.numerics.Vectors;
import dev.graunt.actuarial.numerics.Walk;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.util.FastMath;

/** Lee and Carter's ln m = a(x) + b(x)·k(t), with Σb = 1 and Σk = 0, and k a random walk with drift. */
final class LeeCarter {
    static final double TOLERANCE = 1e-9;

    private static final int MOST_ROUNDS = 3000;

    private final ModelData data;
    private final double[] a;
    private final double[] b;
    private final double[] k;
    private final Terms terms;
    private final double[] expected;

    /** Starts from each age's overall rate, with all ages moving alike. */
    private LeeCarter(ModelData data) {
        this.data = data;
        int ages = data.ages.size();
        a = new double[ages];
        b = new double[ages];
        k = new double[data.years.length];
        terms = new Terms(a, new double[][] {b}, new double[][] {k});
        expected = new double[ages];
        Arrays.fill(b, 1.0 / ages);
    }

    /** By Poisson likelihood (Brouhns, Denuit and Vermunt, 2002). */
    static Fit byLikelihood(ModelData data) {
        return fit(data, likeliest(data), List.of());
    }

    /** Newton's steps for each year's k, and for each age's a and b together, in turn. */
    static Terms likeliest(ModelData data) {
        data.requireDeathsInEveryYear();
        LeeCarter model = new LeeCarter(data);
        double[] deaths = data.deathsByAge();
        double[] exposure = new double[deaths.length];
        Arrays.stream(data.exposure).forEach(year -> Vectors.addScaled(exposure, 1, year));
        Arrays.setAll(model.a, x -> FastMath.log(deaths[x] / exposure[x]));
        for (int round = 0; round < MOST_ROUNDS; round++) {
            if (Math.max(model.improveYears(), model.improveAges()) < TOLERANCE) {
                return model.normalised();
            }
        }
        throw data.notConverging();
    }

    /** Returns the largest move of any ln m. */
    private double improveYears() {
        double steepest = Vectors.largest(b);
        double largest = 0;
        for (int t = 0; t < k.length; t++) {
            terms.logRates(t, expected);
            data.toExpected(t, expected);
            double[] deaths = data.deaths[t];
            double score = 0;
            double information = 0;
            for (int x = 0; x < b.length; x++) {
                score += (deaths[x] - expected[x]) * b[x];
                information += expected[x] * b[x] * b[x];
            }
            double move = Math.abs(score / information) * steepest;
            k[t] += score / information / Math.max(1, move);
            largest = Math.max(largest, move);
        }
        return largest;
    }

    private double improveAges() {
        double[] scoreA = new double[a.length];
        double[] scoreB = new double[a.length];
        double[] aa = new double[a.length];
        double[] ab = new double[a.length];
        double[] bb = new double[a.length];
        for (int t = 0; t < k.length; t++) {
            terms.logRates(t, expected);
            data.toExpected(t, expected);
            Vectors.addScaled(scoreA, 1, data.deaths[t]);
            Vectors.addScaled(scoreB, k[t], data.deaths[t]);
            Vectors.addScaled(aa, 1, expected);
            Vectors.addScaled(ab, k[t], expected);
            Vectors.addScaled(bb, k[t] * k[t], expected);
        }
        double reach = Vectors.largest(k);
        double largest = 0;
        for (int x = 0; x < a.length; x++) {
            double spread = bb[x] - ab[x] * ab[x] / aa[x];
            // Where k does not move, or an age has one year, there is no slope to find.
            double stepB =
                    spread > 1e-10 * bb[x] && reach > TOLERANCE ? (scoreB[x] - scoreA[x] * ab[x] / aa[x]) / spread : 0;
            double stepA = (scoreA[x] - aa[x] - stepB * ab[x]) / aa[x];
            double move = Math.abs(stepA) + Math.abs(stepB) * reach;
            a[x] += stepA / Math.max(1, move);
            b[x] += stepB / Math.max(1, move);
            largest = Math.max(largest, move);
        }
        return largest;
    }

    private Terms normalised() {
        double mean = Vectors.sum(k) / k.length;
        double total = Vectors.sum(b);
        Vectors.addScaled(a, mean, b);
        Arrays.setAll(k, t -> (k[t] - mean) * total);
        Vectors.scale(b, 1 / total);
        return terms;
    }

    /**
     * By the first singular vectors of ln m less its means, as Lee and Carter (1992) did.
     *
     * @param matchDeaths whether each k is then solved again, so that its year's deaths are those observed
     */
    static Fit bySingularVectors(ModelData data, boolean matchDeaths) {
        LeeCarter model = new LeeCarter(data);
        double[][] centred = data.newGrid();
        for (int t = 0; t < centred.length; t++) {
            for (int x = 0; x < model.a.length; x++) {
                if (data.exposure[t][x] <= 0) {
                    throw new CalculationException(
                            "the SVD needs every cell, and " + data.sex + " age " + data.ages.get(x)
                                    + " has no exposure in " + data.years[t] + "; fit fewer ages, or use lee-carter");
                }
            }
            Vectors.addScaled(model.a, data.weights[t] / Vectors.sum(data.weights), data.logRates[t]);
        }
        for (int t = 0; t < centred.length; t++) {
            Vectors.addScaled(centred[t], Math.sqrt(data.weights[t]), data.logRates[t]);
            Vectors.addScaled(centred[t], -Math.sqrt(data.weights[t]), model.a);
        }
        double[] shape = new SingularValueDecomposition(new Array2DRowRealMatrix(centred, false))
                .getV()
                .getColumn(0);
        System.arraycopy(shape, 0, model.b, 0, shape.length);
        Arrays.setAll(model.k, t -> Vectors.dot(centred[t], shape) / Math.sqrt(data.weights[t]));
        model.normalised();
        if (matchDeaths) {
            IntStream.range(0, centred.length).forEach(model::matchDeaths);
        }
        return fit(data, model.terms, data.noteOnZeros());
    }

    private void matchDeaths(int t) {
        for (int round = 0; round < MOST_ROUNDS; round++) {
            terms.logRates(t, expected);
            data.toExpected(t, expected);
            double gap = FastMath.log(Vectors.sum(data.deaths[t]) / Vectors.sum(expected));
            if (Math.abs(gap) < 1e-12) {
                return;
            }
            k[t] += gap * Vectors.sum(expected) / Vectors.dot(expected, b);
        }
        throw new CalculationException(
                "no k gives the " + data.sex + " deaths of " + data.years[t] + "; use lee-carter");
    }

    private static Fit fit(ModelData data, Terms terms, List<String> notes) {
        Walk walk = new Walk(data.years, terms.indices);
        int dimension = 2 * data.ages.size() + data.years.length - 2;
        return new Fit(
                data,
                terms.logRates(),
                new Fit.Details(dimension, statistics(walk), () -> parameters(data, terms), notes),
                years -> new WalkForecast(terms, walk, null, data.lastYear(), years));
    }

    static List<Fit.Statistic> statistics(Walk walk) {
        return List.of(
                new Fit.Statistic("drift", walk.drift(0)),
                new Fit.Statistic("sigma", Math.sqrt(walk.covariance().get(0, 0))));
    }

    static List<Fit.Parameter> parameters(ModelData data, Terms terms) {
        return Stream.of(
                        Fit.named("ax", data.ages, terms.levels),
                        Fit.named("bx", data.ages, terms.loadings[0]),
                        Fit.named("kt", data.years, terms.indices[0]))
                .flatMap(List::stream)
                .toList();
    }
}
