package dev.graunt.trigger;

import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.YearWeights;
import java.util.List;

/** A trigger that weighs new experience, and fires only on a gap that is both material and more than noise. */
public sealed interface StatisticalTrigger extends Trigger permits ImprovementDrift, ActualToExpected, RatioDrift {
    Finding test(BuiltTable table, Evidence evidence, YearWeights weights, Sex sex);

    @Override
    default List<Finding> test(Situation situation, Sex sex) {
        return List.of(test(situation.table(), situation.evidence(), situation.weights(), sex));
    }
}
