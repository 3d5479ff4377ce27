package dev.graunt.format;

import dev.graunt.actuarial.experience.Years;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;

/** Reads dates and times. */
public final class Moments {
    private Moments() {}

    /** Reads an RFC 3339 time, or a date, which stands for its first moment in UTC. It keeps microseconds. */
    public static Instant parse(String text) {
        try {
            OffsetDateTime time = text.length() <= "2025-03-01".length()
                    ? LocalDate.parse(text).atStartOfDay().atOffset(ZoneOffset.UTC)
                    : OffsetDateTime.parse(text);
            Years.check(time.getYear());
            return time.toInstant().truncatedTo(ChronoUnit.MICROS);
        } catch (DateTimeParseException e) {
            throw new IllegalArgumentException(
                    "'" + text + "' is not a date such as 2025-03-01, or a time such as 2025-03-01T09:00:00Z", e);
        }
    }

    /** Reads a date. */
    public static LocalDate day(String text) {
        try {
            LocalDate day = LocalDate.parse(text);
            Years.check(day.getYear());
            return day;
        } catch (DateTimeParseException e) {
            throw new IllegalArgumentException("'" + text + "' is not a date such as 2025-03-01", e);
        }
    }
}
