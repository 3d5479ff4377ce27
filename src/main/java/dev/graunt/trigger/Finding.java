package dev.graunt.trigger;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.Years;

/**
 * The result of one trigger for one sex, fired or not.
 *
 * @param gap what is held against the threshold: a difference of improvement rates, or observed ÷ expected − 1
 * @param error the gap's standard error
 * @param summary the finding in a sentence
 */
public record Finding(
        String trigger,
        Sex sex,
        Ages ages,
        Years years,
        double observed,
        double expected,
        double gap,
        double error,
        double threshold,
        boolean fired,
        String summary) {

    /** Whether this says more than an earlier finding did: it has a new year, or its gap grew by the threshold. */
    boolean addsTo(Finding earlier) {
        return years.last() > earlier.years.last() || Math.abs(gap - earlier.gap) >= threshold;
    }

    boolean isSameTestAs(Finding other) {
        return trigger.equals(other.trigger) && sex == other.sex && ages.equals(other.ages);
    }
}
