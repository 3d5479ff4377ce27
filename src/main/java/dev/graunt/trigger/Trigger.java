package dev.graunt.trigger;

import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.YearWeights;

/** A test of the table in force against the latest experience. */
public sealed interface Trigger permits ImprovementDrift, ActualToExpected, RatioDrift {
    /** Its name in a basis file. */
    String kind();

    /**
     * Tests one sex, leaving out the years of weight 0.
     *
     * @throws MissingDataException if the data do not allow the test yet
     */
    Finding test(BuiltTable table, Evidence evidence, YearWeights weights, Sex sex);
}
