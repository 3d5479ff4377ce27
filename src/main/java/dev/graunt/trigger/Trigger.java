package dev.graunt.trigger;

import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.projection.MortalityTable;
import java.util.List;

/** A test of the table in force. */
public sealed interface Trigger permits StatisticalTrigger, Restatement, Shock, OutsideInterval, ClockTrigger {
    /** Its name in a basis file. */
    String kind();

    /**
     * Tests one sex, leaving out the years of weight 0.
     *
     * @throws MissingDataException if the data do not allow the test yet
     */
    List<Finding> test(Situation situation, Sex sex);

    /** The sexes that it is run for. */
    default List<Sex> sexes(MortalityTable table) {
        return table.sexes();
    }
}
