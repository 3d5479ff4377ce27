package dev.graunt.actuarial.experience;

import java.util.Arrays;
import java.util.Locale;

/** What a figure counts. */
public enum Measure {
    DEATHS,
    /** Central exposure in person-years. A mid-year population counts as one. */
    EXPOSURE,
    /** People alive on 1 January. */
    POPULATION,
    /** People alive on 31 December, for a year after which the territory changes. */
    YEAR_END_POPULATION,
    /** Deaths ÷ exposure. */
    CENTRAL_RATE,
    /** Mortality relative to the reference population, as a plan reports it. */
    RATIO;

    /** Reads a label such as {@code central-rate}. */
    public static Measure parse(String label) {
        for (Measure measure : values()) {
            if (measure.toString().equals(label)) {
                return measure;
            }
        }
        throw new IllegalArgumentException("'" + label + "' is not a measure; use one of " + Arrays.toString(values()));
    }

    /** Whether the figures of several ages add up to that of their group. */
    public boolean isCount() {
        return this != CENTRAL_RATE && this != RATIO;
    }

    /** Whether it can be broken down by cause of death: those alive have no cause. */
    public boolean hasCauses() {
        return this == DEATHS || !isCount();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
