package dev.graunt.cli;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.Grouping;
import dev.graunt.actuarial.experience.History;
import dev.graunt.actuarial.experience.ObservedYear;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.YearWeights;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.model.ModelData;
import dev.graunt.format.InputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import picocli.CommandLine.Option;

/** The options that say which cells a model is fitted to. */
final class FitWindow {
    @Option(names = "--ages", required = true, paramLabel = "A-B", description = "The ages to fit, as in 60-90.")
    Ages ages;

    @Option(names = "--years", required = true, paramLabel = "A-B", description = "The years to fit, as in 1970-2019.")
    Years years;

    @Option(names = "--year-weights", split = ",", paramLabel = "YEAR=WEIGHT", description = "As in 2020=0,2021=0.")
    private Map<Integer, Double> weights = new LinkedHashMap<>();

    YearWeights weights() {
        return InputException.at("--year-weights", () -> new YearWeights(weights));
    }

    /** The one sex that is left once the files have been read. */
    static Sex sexOf(Experience experience) {
        List<Sex> sexes = Story.observedSexes(experience, SeriesKey.ALL_CAUSES);
        if (sexes.size() > 1) {
            throw new InputException("--sex", "is needed, since the files have " + Story.list(sexes));
        }
        return sexes.get(0);
    }

    /** Warns of what the window asks for and the files lack. */
    ModelData data(Experience experience, Sex sex, Terminal terminal) {
        History history = experience.history(sex).in(years);
        ModelData data = ModelData.of(history, ages, weights());
        List<Ages> lacking = Grouping.uncovered(ages, data.ages());
        if (!lacking.isEmpty()) {
            terminal.warn("ages " + Story.list(lacking)
                    + " are left out: the data lack them, or hold them in an open or wider group");
        }
        List<Integer> absent = IntStream.rangeClosed(years.first(), years.last())
                .filter(year -> history.year(year).isEmpty())
                .boxed()
                .toList();
        if (!absent.isEmpty()) {
            terminal.warn("left out for lack of " + sex + " data: " + Years.describe(absent));
        }
        if (!history.years().stream().allMatch(ObservedYear::counted)) {
            terminal.warn("some years have rates but no counts, so the deviance and the "
                    + "errors rest on a notional population");
        }
        return data;
    }
}
