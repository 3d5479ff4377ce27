package dev.graunt.actuarial.model;

import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Cell;
import dev.graunt.actuarial.experience.History;
import dev.graunt.actuarial.experience.ObservedYear;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/** A model, fitted to one sex. */
public final class Fit {
    /** A figure that describes the fit as a whole. */
    public record Statistic(String name, double value) {}

    /** One estimate, such as {@code ax} at age 65. */
    public record Parameter(String name, String index, double value) {}

    /**
     * One cell.
     *
     * @param residual the signed root of its part of the deviance
     */
    public record FittedCell(int year, Cell observed, double rate, double residual) {}

    /** One forecast m. */
    public record ForecastCell(
            int year,
            Ages ages,
            double rate,
            @Nullable Double lower,
            @Nullable Double upper) {}

    /**
     * What only the model knows of its fit.
     *
     * @param dimension the number of free parameters, or the effective number where they are penalised
     * @param parameters gives the estimates
     */
    record Details(
            double dimension, List<Statistic> statistics, Supplier<List<Parameter>> parameters, List<String> notes) {}

    private static final double NORMAL_975 = 1.959963984540054;

    private final ModelData data;
    private final double[][] logRates;
    private final Details details;
    private final IntFunction<Forecast> forecaster;
    private final double deviance;

    Fit(ModelData data, double[][] logRates, Details details, IntFunction<Forecast> forecaster) {
        this.data = data;
        this.logRates = logRates;
        this.details = details;
        this.forecaster = forecaster;
        this.deviance = data.deviance(logRates);
        if (!Double.isFinite(deviance)) {
            throw data.notConverging();
        }
    }

    static List<Parameter> named(String name, List<?> indices, double[] values) {
        return IntStream.range(0, values.length)
                .mapToObj(i -> new Parameter(name, indices.get(i).toString(), values[i]))
                .toList();
    }

    static List<Parameter> named(String name, int[] indices, double[] values) {
        return named(name, Arrays.stream(indices).boxed().toList(), values);
    }

    public ModelData data() {
        return data;
    }

    public double deviance() {
        return deviance;
    }

    public double dimension() {
        return details.dimension();
    }

    /** −2·log-likelihood + parameters·ln(cells), by which any two models of the same data can be compared. */
    public double bic() {
        return -2 * logLikelihood() + dimension() * FastMath.log(data.cells());
    }

    private double logLikelihood() {
        double saturated = 0;
        for (int t = 0; t < data.years.length; t++) {
            for (double weighted : data.deaths[t]) {
                double deaths = weighted / data.weights[t];
                saturated += deaths > 0
                        ? data.weights[t] * (deaths * (FastMath.log(deaths) - 1) - Gamma.logGamma(deaths + 1))
                        : 0;
            }
        }
        return saturated - deviance / 2;
    }

    /** Those that every model has, and then its own, which may take the place of one of them. */
    public List<Statistic> statistics() {
        int cells = data.cells();
        Map<String, Statistic> byName = new LinkedHashMap<>();
        Stream.concat(
                        Stream.of(
                                new Statistic("deviance", deviance),
                                new Statistic("parameters", dimension()),
                                new Statistic("cells", cells),
                                new Statistic("log_likelihood", logLikelihood()),
                                new Statistic("bic", bic()),
                                new Statistic("dispersion", deviance / Math.max(1, cells - dimension()))),
                        details.statistics().stream())
                .forEach(statistic -> byName.put(statistic.name(), statistic));
        return List.copyOf(byName.values());
    }

    public List<Parameter> parameters() {
        return details.parameters().get();
    }

    /** What the reader should be told. */
    public List<String> notes() {
        return details.notes();
    }

    /** Those with exposure, by year and then age. */
    public List<FittedCell> cells() {
        List<FittedCell> cells = new ArrayList<>();
        for (int t = 0; t < data.years.length; t++) {
            for (int x = 0; x < data.ages.size(); x++) {
                Cell weighted = new Cell(data.ages.get(x), data.deaths[t][x], data.exposure[t][x]);
                if (weighted.exposure() > 0) {
                    double rate = FastMath.exp(logRates[t][x]);
                    double excess = weighted.deaths() - weighted.exposure() * rate;
                    double part = 2 * (weighted.deaths() * (data.logRates[t][x] - logRates[t][x]) - excess);
                    cells.add(new FittedCell(
                            data.years[t],
                            weighted.times(1 / data.weights[t]),
                            rate,
                            Math.copySign(Math.sqrt(Math.max(0, part)), excess)));
                }
            }
        }
        return cells;
    }

    /** The last year's rate in an age group, by its position. An observed cell with no deaths keeps its fitted rate. */
    public double lastRate(int group, JumpOff jumpOff) {
        int last = data.years.length - 1;
        boolean observed = jumpOff == JumpOff.OBSERVED && data.deaths[last][group] > 0;
        return FastMath.exp((observed ? data.logRates : logRates)[last][group]);
    }

    /** The same for every group, on the year's exposure. */
    public ObservedYear lastYear(JumpOff jumpOff) {
        double[] exposure = data.exposure[data.years.length - 1];
        return new ObservedYear(
                data.lastYear(),
                IntStream.range(0, exposure.length)
                        .mapToObj(x -> new Cell(data.ages.get(x), lastRate(x, jumpOff) * exposure[x], exposure[x]))
                        .toList(),
                false);
    }

    /** For this many years after the last. */
    public Forecast forecast(int years) {
        return forecaster.apply(years);
    }

    /** The root mean square of ln(observed ÷ forecast m) in the history's later years, weighted by deaths. */
    public double missOn(History history) {
        Forecast forecast = forecast(history.last().year() - data.lastYear());
        double squares = 0;
        double deaths = 0;
        for (ObservedYear year :
                history.keeping(later -> later > data.lastYear()).years()) {
            for (Cell cell : year.filling(data.ages).cells()) {
                int group = data.ages.indexOf(cell.ages());
                if (group >= 0 && cell.deaths() > 0 && cell.exposure() > 0) {
                    double miss = FastMath.log(cell.rate()) - forecast.logRate(year.year() - data.lastYear(), group);
                    squares += cell.deaths() * miss * miss;
                    deaths += cell.deaths();
                }
            }
        }
        if (deaths <= 0) {
            throw new MissingDataException("no deaths after " + data.lastYear() + " are left to test the forecast on");
        }
        return Math.sqrt(squares / deaths);
    }

    /** Names the ages at which a forecast of this many years moves by more than a tenth a year, on average. */
    public Optional<String> doubtAbout(int years) {
        Forecast forecast = forecast(years);
        List<String> wild = IntStream.range(0, data.ages.size())
                .filter(x -> Math.abs(forecast.logRate(years, x) - forecast.logRate(0, x)) > 0.1 * years)
                .mapToObj(x -> data.ages.get(x).toString())
                .toList();
        return wild.isEmpty()
                ? Optional.empty()
                : Optional.of("the forecast moves by more than 10% a year at ages " + String.join(", ", wild)
                        + "; fit more years, or fewer ages, or smooth more");
    }

    /** The forecast m of each year and age group, with 95% limits where the model has errors. */
    public List<ForecastCell> forecastCells(int years, JumpOff jumpOff) {
        Forecast forecast = forecast(years);
        List<ForecastCell> cells = new ArrayList<>();
        for (int ahead = 1; ahead <= years; ahead++) {
            for (int x = 0; x < data.ages.size(); x++) {
                double rate =
                        FastMath.exp(forecast.logRate(ahead, x)) * lastRate(x, jumpOff) / lastRate(x, JumpOff.FITTED);
                OptionalDouble error = forecast.error(ahead, x);
                double width = FastMath.exp(NORMAL_975 * error.orElse(0));
                cells.add(new ForecastCell(
                        data.lastYear() + ahead,
                        data.ages.get(x),
                        rate,
                        error.isEmpty() ? null : rate / width,
                        error.isEmpty() ? null : rate * width));
            }
        }
        return cells;
    }
}
