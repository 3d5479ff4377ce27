package dev.graunt.basis;

import dev.graunt.actuarial.experience.History;
import dev.graunt.actuarial.experience.YearWeights;
import dev.graunt.actuarial.projection.ImprovementScale;

/** How a table's rates fall after its base year. */
public sealed interface ImprovementMethod permits ConvergingImprovement {
    /**
     * One sex's scale.
     *
     * @param history the population's years with weight, through the last data year
     */
    ImprovementScale scale(History history, int lastDataYear, YearWeights weights);
}
