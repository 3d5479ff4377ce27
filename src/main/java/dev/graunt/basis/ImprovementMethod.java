package dev.graunt.basis;

import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.projection.BaseRates;
import dev.graunt.actuarial.projection.MortalityTable;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** How a table's rates fall after its base year. */
public sealed interface ImprovementMethod
        permits ConvergingImprovement, ScaleImprovement, ByCauseImprovement, ModelImprovement {
    /**
     * Projects each sex's rates over the years.
     *
     * @param notes takes what the table's reader should be told
     */
    Map<Sex, MortalityTable.Rates> project(Map<Sex, BaseRates> start, Past past, Years years, Consumer<String> notes);

    boolean needsExperience();

    /** The causes of death that it projects, each by itself. */
    default List<String> causes(Experience experience) {
        return List.of(SeriesKey.ALL_CAUSES);
    }
}
