package dev.graunt.basis;

import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.History;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.YearWeights;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.model.Fit;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.actuarial.simulation.Disturbance;
import dev.graunt.actuarial.simulation.GroupDisturbance;
import dev.graunt.actuarial.simulation.ModelDisturbance;
import dev.graunt.actuarial.simulation.Scenarios;
import dev.graunt.trigger.BuiltTable;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How a table's scenarios are drawn.
 *
 * @param years those from which the errors are estimated; null for all through the last data year
 * @param bootstrap whether a model's scenarios take in the error of its parameters
 */
public record Uncertainty(Method method, @Nullable Years years, boolean bootstrap, int scenarios, long seed) {
    /** Where the errors come from. */
    public enum Method {
        CORRELATED_RANDOM_WALK,
        AUTOREGRESSIVE,
        MODEL;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** The scenarios about a table that was built under this outlook, from this experience. */
    public Scenarios about(BuiltTable built, Outlook outlook, Experience experience, YearWeights weights) {
        MortalityTable table = built.table();
        Past past = new Past(experience, built.provenance().lastDataYear(), weights);
        Disturbance disturbance = switch (method) {
            case CORRELATED_RANDOM_WALK -> GroupDisturbance.randomWalk(histories(past, table.sexes()));
            case AUTOREGRESSIVE -> GroupDisturbance.autoregressive(histories(past, table.sexes()));
            case MODEL -> ofModel((ModelImprovement) Objects.requireNonNull(outlook.improvement()), past, table);
        };
        return new Scenarios(table, past.lastDataYear(), disturbance, seed, scenarios);
    }

    private List<History> histories(Past past, List<Sex> sexes) {
        Years span = years;
        return sexes.stream()
                .map(sex -> span == null
                        ? past.history(sex, SeriesKey.ALL_CAUSES)
                        : past.experience()
                                .history(sex)
                                .weighted(past.weights())
                                .in(span))
                .toList();
    }

    private Disturbance ofModel(ModelImprovement model, Past past, MortalityTable table) {
        Map<Sex, Fit> fits = new EnumMap<>(Sex.class);
        table.sexes().forEach(sex -> fits.put(sex, model.fit(past, sex)));
        int ahead = Math.max(1, table.years().last() - past.lastDataYear());
        return bootstrap
                ? ModelDisturbance.bootstrapped(
                        fits, ahead, data -> model.model().fit(data, model.options()), seed)
                : ModelDisturbance.of(fits, ahead);
    }
}
