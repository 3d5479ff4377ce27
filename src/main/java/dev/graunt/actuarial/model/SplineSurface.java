package dev.graunt.actuarial.model;

import dev.graunt.actuarial.CalculationException;
import dev.graunt.actuarial.numerics.BandMatrix;
import dev.graunt.actuarial.numerics.Cholesky;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/** The two-dimensional P-spline of Currie, Durban and Eilers (2004), by penalised Poisson likelihood. */
final class SplineSurface {
    private static final int MOST_COEFFICIENTS = 2500;
    private static final int MOST_ROUNDS = 200;
    private static final double TOLERANCE = 1e-7;
    private static final double LARGEST_STEP = 2;

    /** A fit that only gives weights to the search for the λs need not be exact. */
    private static final double ROUGH = 1e-2;

    private final ModelData data;
    private final Tensor surface;
    private double[][] logRates;

    // The least-squares problem that stands for the likelihood about those rates: BᵀWB and BᵀWz.
    private BandMatrix gram;
    private double[] target;

    /** Starts from these rates, over a year axis that may run on beyond the data. */
    private SplineSurface(ModelData data, int knotSpacing, double[] calendar, double[][] start) {
        this.data = data;
        double[] ages = data.middles();
        surface =
                new Tensor(Axis.splines(ages, knotSpacing, ages), Axis.splines(data.calendar(), knotSpacing, calendar));
        logRates = start;
        double[][] weights = expected();
        gram = surface.gram(weights);
        target = target(weights);
    }

    static Fit fit(ModelData data, ModelOptions options) {
        int size = Axis.splines(data.middles(), options.knotSpacing(), data.middles()).size
                * Axis.splines(data.calendar(), options.knotSpacing(), data.calendar()).size;
        if (size > MOST_COEFFICIENTS) {
            throw new CalculationException("the surface would have " + size + " coefficients, and the limit is "
                    + MOST_COEFFICIENTS + "; give a wider knot spacing");
        }
        SplineSurface model = new SplineSurface(data, options.knotSpacing(), data.calendar(), data.logRates);
        Lambdas lambdas = new Lambdas(
                Objects.requireNonNullElse(options.lambdaAge(), 1.0),
                Objects.requireNonNullElse(options.lambdaYear(), 1.0));
        if (options.lambdaAge() == null || options.lambdaYear() == null) {
            lambdas = model.search(lambdas, options);
        }
        double[] coefficients = model.converge(lambdas, TOLERANCE);
        double dimension = model.dimension(model.system(lambdas));
        double deviance = data.deviance(model.logRates);
        double dispersion = options.allowsForDispersion() ? model.dispersion(dimension) : 1;
        Lambdas chosen = lambdas;
        List<Fit.Statistic> statistics = List.of(
                new Fit.Statistic("bic", deviance + dimension * FastMath.log(data.cells())),
                new Fit.Statistic("lambda_age", lambdas.age()),
                new Fit.Statistic("lambda_year", lambdas.year()));
        return new Fit(
                data,
                model.logRates,
                new Fit.Details(dimension, statistics, () -> model.parameters(coefficients), List.of()),
                years -> {
                    SplineSurface longer = new SplineSurface(
                            data, options.knotSpacing(), PenaltyForecast.calendar(data, years), model.logRates);
                    double[] extended = longer.converge(chosen, TOLERANCE);
                    return new PenaltyForecast(
                            new double[data.ages.size()],
                            longer.surface,
                            extended,
                            longer.system(chosen),
                            dispersion,
                            data.years.length - 1);
                });
    }

    /**
     * The λs of least deviance ÷ dispersion + dimension·ln(cells). National data are several times as dispersed as
     * Poisson, and a search that ignores this follows their noise. Each trial is one Newton step from a fit nearby.
     */
    private Lambdas search(Lambdas start, ModelOptions options) {
        converge(start, ROUGH);
        double dispersion = options.allowsForDispersion() ? dispersion(dimension(system(start))) : 1;
        double price = FastMath.log(data.cells());
        ToDoubleFunction<Lambdas> criterion = trial -> {
            Cholesky system = system(trial);
            return data.deviance(surface.rows(system.solve(target), logRates.length)) / dispersion
                    + price * dimension(system);
        };
        Lambdas coarse = start.descend(criterion, options, 2, 1);
        converge(coarse, ROUGH);
        Lambdas best = coarse.descend(criterion, options, 0.5, 0.125);
        return options.allowsForDispersion() && options.lambdaYear() == null ? steadied(best) : best;
    }

    private Lambdas steadied(Lambdas best) {
        Lambdas lambdas = best;
        while (lambdas.year() < Lambdas.MOST && !EndPace.isSteady(surface, converge(lambdas, ROUGH), data.calendar())) {
            lambdas = new Lambdas(lambdas.age(), 2 * lambdas.year());
        }
        return lambdas;
    }

    private double dispersion(double dimension) {
        return Math.max(1, data.deviance(logRates) / Math.max(1, data.cells() - dimension));
    }

    private double dimension(Cholesky system) {
        return system.inverseWithinBand().traceOfProduct(gram);
    }

    private Cholesky system(Lambdas lambdas) {
        BandMatrix matrix = gram.copy();
        surface.addPenalties(matrix, Axis.SECOND_DIFFERENCE, lambdas.age(), lambdas.year());
        return matrix.factor().orElseThrow(data::notConverging);
    }

    /** Newton's method. Returns the coefficients. */
    private double[] converge(Lambdas lambdas, double tolerance) {
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double[] coefficients = system(lambdas).solve(target);
            double[][] next = surface.rows(coefficients, logRates.length);
            double moved = 0;
            for (int t = 0; t < next.length; t++) {
                for (int x = 0; x < next[t].length; x++) {
                    if (data.exposure[t][x] > 0) {
                        moved = Math.max(moved, Math.abs(next[t][x] - logRates[t][x]));
                        // From far below a cell's rate, Newton's step overshoots it wildly.
                        next[t][x] = Math.min(next[t][x], logRates[t][x] + LARGEST_STEP);
                    }
                }
            }
            logRates = next;
            double[][] weights = expected();
            gram = surface.gram(weights);
            target = target(weights);
            if (moved < tolerance) {
                return coefficients;
            }
        }
        throw data.notConverging();
    }

    private double[][] expected() {
        double[][] expected = new double[logRates.length][];
        for (int t = 0; t < expected.length; t++) {
            expected[t] = logRates[t].clone();
            data.toExpected(t, expected[t]);
        }
        return expected;
    }

    /** Bᵀ(μ·ln m + D − μ). */
    private double[] target(double[][] expected) {
        double[][] working = data.newGrid();
        for (int t = 0; t < working.length; t++) {
            for (int x = 0; x < working[t].length; x++) {
                working[t][x] = expected[t][x] * (logRates[t][x] - 1) + data.deaths[t][x];
            }
        }
        return surface.project(working);
    }

    /** Each indexed by its spline in age and in year, from 1. */
    private List<Fit.Parameter> parameters(double[] coefficients) {
        int byAge = surface.byAge().size;
        return IntStream.range(0, coefficients.length)
                .mapToObj(n -> new Fit.Parameter("theta", (n % byAge + 1) + " " + (n / byAge + 1), coefficients[n]))
                .toList();
    }
}
