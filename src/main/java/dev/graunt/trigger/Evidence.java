package dev.graunt.trigger;

import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.ratio.RatioHistory;

/**
 * The experience that a table is built on, or tested against.
 *
 * @param reference that of the reference population; one with no figures where there is none
 */
public record Evidence(Experience own, Experience reference) {
    /** For a basis that names no population. */
    public static final Evidence NONE = of(Experience.none("none"));

    /** For a population that is measured against no other. */
    public static Evidence of(Experience own) {
        return new Evidence(own, Experience.none(own.reference().orElse(own.population())));
    }

    public RatioHistory ratios(Sex sex) {
        return RatioHistory.of(own, reference, sex);
    }

    /** As if later years had not come. */
    public Evidence through(int lastYear) {
        return new Evidence(own.through(lastYear), reference.through(lastYear));
    }

    public boolean hasSameFiguresAs(Evidence other) {
        return own.series().equals(other.own.series()) && reference.series().equals(other.reference.series());
    }
}
