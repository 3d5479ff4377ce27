package dev.graunt.basis;

import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.projection.BaseRates;
import dev.graunt.actuarial.projection.CohortEffect;
import dev.graunt.actuarial.projection.Convergence;
import dev.graunt.actuarial.projection.MortalityTable;
import java.util.Map;
import java.util.function.Consumer;

/** Initial rates that converge to ultimate ones. */
public record ConvergingImprovement(RatesByAge initial, RatesByAge ultimate, Timetable timetable, CohortEffect cohort)
        implements ImprovementMethod {

    @Override
    public Map<Sex, MortalityTable.Rates> project(
            Map<Sex, BaseRates> start, Past past, Years years, Consumer<String> notes) {
        Convergence convergence = timetable.given(past.lastDataYear());
        return BaseRates.projected(
                start, sex -> cohort.within(convergence, sex, initial.of(sex, past), ultimate.of(sex, past)), years);
    }

    @Override
    public boolean needsExperience() {
        return initial.needsExperience() || ultimate.needsExperience();
    }
}
