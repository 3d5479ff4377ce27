package dev.graunt.actuarial.experience;

import java.util.Locale;

/** In the order in which tables list them. */
public enum Sex {
    MALE,
    FEMALE,
    BOTH;

    /** Reads {@code male}, {@code female} or {@code both}. */
    public static Sex parse(String label) {
        for (Sex sex : values()) {
            if (sex.toString().equals(label)) {
                return sex;
            }
        }
        throw new IllegalArgumentException("'" + label + "' is not a sex; use male, female or both");
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
