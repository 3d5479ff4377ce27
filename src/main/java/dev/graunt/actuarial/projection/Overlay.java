package dev.graunt.actuarial.projection;

import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.graduation.Polyline;

/**
 * Mortality laid over a projection for some years, such as AIDS in the CIA's report of 1990, or a pandemic that fades.
 * It does not compound: the projection beneath goes on as if it were not there.
 *
 * @param strength by calendar year, the share of it that applies; outside the line's ends, none does
 */
public record Overlay(Kind kind, Schedule amount, Polyline strength) {
    /** What the amount does to q. */
    public enum Kind {
        ADD,
        MULTIPLY
    }

    /** The rates with this overlay, kept within [0, 1]. */
    public MortalityTable.Rates over(MortalityTable.Rates beneath, Sex sex) {
        return (age, year) -> {
            double q = beneath.q(age, year);
            if (q >= 1
                    || year < strength.points().firstKey()
                    || year > strength.points().lastKey()) {
                return q;
            }
            double extra = kind == Kind.ADD ? amount.at(sex, age) : q * (amount.at(sex, age) - 1);
            return Math.max(0, Math.min(1, q + strength.at(year) * extra));
        };
    }
}
