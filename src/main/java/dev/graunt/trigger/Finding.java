package dev.graunt.trigger;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.valuation.Headline;
import java.util.Locale;
import java.util.Objects;

/**
 * The result of one trigger for one sex, fired or not.
 *
 * @param gap what is held against the threshold: a difference of improvement rates or of years, or observed ÷ expected
 *     − 1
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

    /** For an annuity under two tables, which has no error. */
    static Finding ofAnnuities(
            String trigger, Headline.Value annuity, int year, double threshold, String observedAs, String expectedAs) {
        double expected = Objects.requireNonNull(annuity.previous());
        double gap = annuity.value() / expected - 1;
        String summary = String.format(
                Locale.ROOT,
                "%s, the %s annuity at %d is %.2f%% %s than %s",
                observedAs,
                annuity.sex(),
                annuity.age(),
                100 * Math.abs(gap),
                gap < 0 ? "lower" : "higher",
                expectedAs);
        return new Finding(
                trigger,
                annuity.sex(),
                Ages.single(annuity.age()),
                new Years(year, year),
                annuity.value(),
                expected,
                gap,
                0,
                threshold,
                Math.abs(gap) > threshold,
                summary);
    }

    /** The gap as a share of the threshold. At 1 it fires, unless noise could explain that much. */
    public double nearness() {
        return threshold > 0 ? Math.abs(gap) / threshold : 0;
    }

    /** Whether this says more than an earlier finding did: it has a new year, or its gap grew by the threshold. */
    boolean addsTo(Finding earlier) {
        double moved = gap - earlier.gap;
        boolean grew = moved * gap > 0 && Math.abs(moved) >= threshold;
        // A decision starts a table's age afresh.
        return years.last() > earlier.years.last() || grew || trigger.equals(TableAge.KIND);
    }

    boolean isSameTestAs(Finding other) {
        return trigger.equals(other.trigger) && sex == other.sex && ages.equals(other.ages);
    }
}
