package dev.graunt.actuarial.experience;

import java.util.Comparator;

/** What a run of figures by age is about. */
public record SeriesKey(Measure measure, Sex sex, int year, String cause) implements Comparable<SeriesKey> {
    public static final String ALL_CAUSES = "all";

    public static final int LONGEST_CAUSE = 200;
    private static final Comparator<SeriesKey> ORDER = Comparator.comparing(SeriesKey::sex)
            .thenComparingInt(SeriesKey::year)
            .thenComparing(SeriesKey::cause)
            .thenComparing(SeriesKey::measure);

    public SeriesKey {
        Years.check(year);
        if (cause.isBlank() || cause.length() > LONGEST_CAUSE || cause.chars().anyMatch(Character::isISOControl)) {
            throw new IllegalArgumentException("a cause must be one line of 1 to " + LONGEST_CAUSE + " characters");
        }
        if (!measure.hasCauses() && !cause.equals(ALL_CAUSES)) {
            throw new IllegalArgumentException(measure + " has no cause of death; leave out '" + cause + "'");
        }
    }

    /** The key for all causes together. */
    public static SeriesKey of(Measure measure, Sex sex, int year) {
        return new SeriesKey(measure, sex, year, ALL_CAUSES);
    }

    @Override
    public int compareTo(SeriesKey other) {
        return ORDER.compare(this, other);
    }

    @Override
    public String toString() {
        return sex + " " + measure + " of " + year + (cause.equals(ALL_CAUSES) ? "" : " (" + cause + ")");
    }
}
