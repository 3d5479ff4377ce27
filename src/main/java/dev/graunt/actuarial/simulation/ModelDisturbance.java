package dev.graunt.actuarial.simulation;

import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.model.Fit;
import dev.graunt.actuarial.model.Forecast;
import dev.graunt.actuarial.model.ModelData;
import dev.graunt.format.sheet.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;

/** A fitted model's own forecast errors. Each sex has its own fit, and so its own independent draws. */
public final class ModelDisturbance extends Disturbance {
    /** The scenarios take the refits in turn, since a refit costs far more than a scenario. */
    private static final int REFITS = 100;

    private static final int FIRST_BOOTSTRAP_STREAM = 3;

    /** A sex's forecast, and with a bootstrap, those of its refits. */
    private record OfSex(Sex sex, int groups, Forecast forecast, List<Forecast> refits) {}

    private final List<OfSex> sexes;

    private ModelDisturbance(Map<Sex, Fit> fits, List<OfSex> sexes) {
        super(fits.entrySet().stream()
                .flatMap(fit -> fit.getValue().data().ages().stream().map(ages -> new Row(fit.getKey(), ages)))
                .toList());
        this.sexes = sexes;
    }

    /** For this many years, with the parameters taken as known. */
    public static ModelDisturbance of(Map<Sex, Fit> fits, int years) {
        return of(fits, years, (sex, fit) -> List.of());
    }

    /** The same with parameter error: the model is fitted again to Poisson draws about the observed deaths. */
    public static ModelDisturbance bootstrapped(
            Map<Sex, Fit> fits, int years, Function<ModelData, Fit> refit, long seed) {
        return of(
                fits,
                years,
                (sex, fit) -> IntStream.range(0, REFITS)
                        .parallel()
                        .mapToObj(n -> {
                            UniformRandomProvider random =
                                    new Streams(seed, n).uniform(FIRST_BOOTSTRAP_STREAM + streamOf(sex));
                            return refit.apply(fit.data()
                                            .resampled(deaths -> deaths > 0
                                                    ? PoissonSampler.of(random, deaths)
                                                            .sample()
                                                    : 0))
                                    .forecast(years);
                        })
                        .toList());
    }

    private static ModelDisturbance of(Map<Sex, Fit> fits, int years, BiFunction<Sex, Fit, List<Forecast>> refits) {
        List<OfSex> sexes = new ArrayList<>();
        fits.forEach((sex, fit) ->
                sexes.add(new OfSex(sex, fit.data().ages().size(), fit.forecast(years), refits.apply(sex, fit))));
        return new ModelDisturbance(fits, sexes);
    }

    @Override
    void draw(Streams streams, double[][] departures) {
        int first = 0;
        for (OfSex one : sexes) {
            double[][] own = Arrays.copyOfRange(departures, first, first + one.groups());
            Forecast drawn =
                    one.refits().isEmpty() ? one.forecast() : one.refits().get(streams.scenario() % REFITS);
            drawn.draw(streams.normal(streamOf(one.sex())), own);
            if (!one.refits().isEmpty()) {
                addDifference(drawn, one.forecast(), own);
            }
            first += one.groups();
        }
    }

    private static int streamOf(Sex sex) {
        return switch (sex) {
            case MALE -> 0;
            case FEMALE -> 1;
            case BOTH -> 2;
        };
    }

    /** In improvement, since the table keeps its own base rates. */
    private static void addDifference(Forecast refit, Forecast best, double[][] departures) {
        for (int group = 0; group < departures.length; group++) {
            double atStart = refit.logRate(0, group) - best.logRate(0, group);
            for (int ahead = 1; ahead < departures[group].length; ahead++) {
                departures[group][ahead] += refit.logRate(ahead, group) - best.logRate(ahead, group) - atStart;
            }
        }
    }

    @Override
    public List<String> notes() {
        return List.of();
    }
}
