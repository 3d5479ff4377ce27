package dev.graunt.actuarial.model;

import dev.graunt.actuarial.CalculationException;
import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Cell;
import dev.graunt.actuarial.experience.History;
import dev.graunt.actuarial.experience.ObservedYear;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.YearWeights;
import dev.graunt.actuarial.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/**
 * One sex's deaths and exposures by year and closed age group. A year's weight multiplies both, which weighs its
 * likelihood. Years of weight 0 and years without data are absent, and a cell without exposure counts for nothing.
 */
public final class ModelData {
    public static final int FEWEST_YEARS = 3;
    private static final int FEWEST_AGES = 3;
    private static final double FOR_NO_DEATHS = 0.5;

    final Sex sex;
    final List<Ages> ages;
    final int[] years;
    final double[] weights;
    final double[][] deaths;
    final double[][] exposure;

    /** The observed ln m. A cell with no deaths has that of half a death, and one with no exposure has 0. */
    final double[][] logRates;

    private ModelData(Sex sex, List<Ages> ages, int[] years, double[] weights, double[][] deaths, double[][] exposure) {
        this.sex = sex;
        this.ages = ages;
        this.years = years;
        this.weights = weights;
        this.deaths = deaths;
        this.exposure = exposure;
        this.logRates = new double[years.length][ages.size()];
        for (int t = 0; t < years.length; t++) {
            for (int x = 0; x < ages.size(); x++) {
                if (exposure[t][x] > 0) {
                    logRates[t][x] = FastMath.log(
                            (deaths[t][x] > 0 ? deaths[t][x] : FOR_NO_DEATHS * weights[t]) / exposure[t][x]);
                }
            }
        }
    }

    /** The history within a band, in the finest groups that its years allow. */
    public static ModelData of(History all, Ages band, YearWeights yearWeights) {
        History history = all.weighted(yearWeights).within(new Ages(band.first(), Math.min(band.last(), Ages.OLDEST)));
        List<Ages> groups = history.isEmpty() ? List.of() : ObservedYear.groupsAcross(history.years());
        List<ObservedYear> years =
                history.regrouped(year -> year.filling(groups)).within(band).years();
        List<Ages> ages = years.stream()
                .flatMap(year -> year.cells().stream())
                .filter(cell -> cell.exposure() > 0)
                .map(Cell::ages)
                .distinct()
                .sorted()
                .toList();
        if (years.size() < FEWEST_YEARS || ages.size() < FEWEST_AGES) {
            throw new MissingDataException(
                    "a model needs " + FEWEST_YEARS + " years and " + FEWEST_AGES + " closed age groups, and "
                            + all.sex() + " ages " + band + " have " + years.size() + " and " + ages.size());
        }
        double[] weights =
                years.stream().mapToDouble(year -> yearWeights.of(year.year())).toArray();
        double[][] deaths = new double[years.size()][ages.size()];
        double[][] exposure = new double[years.size()][ages.size()];
        for (int t = 0; t < years.size(); t++) {
            for (Cell cell : years.get(t).cells()) {
                if (cell.exposure() > 0) {
                    int x = Collections.binarySearch(ages, cell.ages());
                    deaths[t][x] = weights[t] * cell.deaths();
                    exposure[t][x] = weights[t] * cell.exposure();
                }
            }
        }
        return new ModelData(
                all.sex(), ages, years.stream().mapToInt(ObservedYear::year).toArray(), weights, deaths, exposure);
    }

    /** The same cells with other deaths, as for a bootstrap. */
    public ModelData resampled(DoubleUnaryOperator newDeaths) {
        double[][] other = new double[years.length][ages.size()];
        for (int t = 0; t < years.length; t++) {
            for (int x = 0; x < other[t].length; x++) {
                other[t][x] = weights[t] * newDeaths.applyAsDouble(deaths[t][x] / weights[t]);
            }
        }
        return new ModelData(sex, ages, years, weights, other, exposure);
    }

    public List<Ages> ages() {
        return ages;
    }

    public int lastYear() {
        return years[years.length - 1];
    }

    /** The age that stands for each group. */
    double[] middles() {
        return ages.stream().mapToDouble(Ages::middle).toArray();
    }

    double[] calendar() {
        return Arrays.stream(years).asDoubleStream().toArray();
    }

    double[][] newGrid() {
        return new double[years.length][ages.size()];
    }

    int cells() {
        return (int) Arrays.stream(exposure)
                .flatMapToDouble(Arrays::stream)
                .filter(cell -> cell > 0)
                .count();
    }

    /** Replaces a year's ln m by the deaths that it expects. */
    void toExpected(int t, double[] logRate) {
        Vectors.exp(logRate);
        Vectors.multiply(logRate, exposure[t]);
    }

    /** 2·Σ (D·ln(D ÷ μ) − D + μ), to which a cell with no deaths adds 2μ. */
    double deviance(double[][] fitted) {
        double sum = 0;
        for (int t = 0; t < years.length; t++) {
            double[] expected = fitted[t].clone();
            toExpected(t, expected);
            for (int x = 0; x < expected.length; x++) {
                sum += deaths[t][x] * (logRates[t][x] - fitted[t][x] - 1) + expected[x];
            }
        }
        return 2 * sum;
    }

    /** Each age's deaths over all years. One with none has a level of minus infinity, so it is refused. */
    double[] deathsByAge() {
        double[] totals = new double[ages.size()];
        Arrays.stream(deaths).forEach(year -> Vectors.addScaled(totals, 1, year));
        for (int x = 0; x < totals.length; x++) {
            if (totals[x] <= 0) {
                throw tooFewDeaths("age " + ages.get(x) + " has none");
            }
        }
        return totals;
    }

    /** The same holds for a year. */
    void requireDeathsInEveryYear() {
        for (int t = 0; t < years.length; t++) {
            if (Vectors.sum(deaths[t]) <= 0) {
                throw tooFewDeaths(years[t] + " has none");
            }
        }
    }

    CalculationException tooFewDeaths(String where) {
        return new CalculationException("the model does not converge for too few " + sex + " deaths: " + where
                + "; fit fewer ages, or grouped ones");
    }

    /** For a fit that has not converged: names the age with the fewest deaths. */
    CalculationException notConverging() {
        double[] totals = new double[ages.size()];
        Arrays.stream(deaths).forEach(year -> Vectors.addScaled(totals, 1, year));
        int thinnest = IntStream.range(0, totals.length)
                .boxed()
                .min(Comparator.comparingDouble(x -> totals[x]))
                .orElseThrow();
        return tooFewDeaths(
                String.format(Locale.ROOT, "age %s has the fewest, %.0f in all", ages.get(thinnest), totals[thinnest]));
    }

    /** For a model that takes logarithms of the observed rates: names the cells with no deaths, and their rule. */
    List<String> noteOnZeros() {
        List<String> cells = new ArrayList<>();
        for (int t = 0; t < years.length; t++) {
            for (int x = 0; x < ages.size(); x++) {
                if (exposure[t][x] > 0 && deaths[t][x] == 0) {
                    cells.add("age " + ages.get(x) + " in " + years[t]);
                }
            }
        }
        return cells.isEmpty()
                ? List.of()
                : List.of("there are no " + sex + " deaths at " + cells.get(0)
                        + (cells.size() > 1 ? ", nor in " + (cells.size() - 1) + " more cells" : "")
                        + "; a logarithm needs some, so half a death stands in");
    }
}
