package dev.graunt.basis;

import dev.graunt.actuarial.experience.History;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.improvement.SmoothedImprovement;
import dev.graunt.actuarial.projection.Schedule;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Where initial or ultimate rates of improvement come from. */
public sealed interface RatesByAge {
    IntToDoubleFunction of(Sex sex, Past past);

    boolean needsExperience();

    /** Rates that the basis states. */
    record Stated(Schedule rates) implements RatesByAge {
        @Override
        public IntToDoubleFunction of(Sex sex, Past past) {
            return age -> rates.at(sex, age);
        }

        @Override
        public boolean needsExperience() {
            return false;
        }
    }

    /**
     * The population's own, smoothed over age.
     *
     * @param window the number of yearly changes
     * @param observedSex the sex whose rates serve for all; null for each its own
     */
    record Observed(int window, @Nullable Sex observedSex) implements RatesByAge {
        @Override
        public IntToDoubleFunction of(Sex sex, Past past) {
            History years = past.window(Objects.requireNonNullElse(observedSex, sex), SeriesKey.ALL_CAUSES, window);
            return SmoothedImprovement.of(years, Years.window(window, past.lastDataYear()), past.weights())::at;
        }

        @Override
        public boolean needsExperience() {
            return true;
        }
    }

    /** Other rates, multiplied and then shifted: half of the observed, or 0.2 points more. */
    record Adjusted(RatesByAge rates, double times, double plus) implements RatesByAge {
        @Override
        public IntToDoubleFunction of(Sex sex, Past past) {
            IntToDoubleFunction unadjusted = rates.of(sex, past);
            return age -> times * unadjusted.applyAsDouble(age) + plus;
        }

        @Override
        public boolean needsExperience() {
            return rates.needsExperience();
        }
    }
}
