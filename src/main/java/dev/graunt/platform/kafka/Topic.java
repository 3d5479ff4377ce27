package dev.graunt.platform.kafka;

import java.time.Duration;

/**
 * A topic, and how long it keeps its records.
 *
 * @param retentionMillis -1 for good
 */
public record Topic(String name, long retentionMillis) {
    public static Topic keptForGood(String name) {
        return new Topic(name, -1);
    }

    public static Topic keptForDays(String name, int days) {
        return new Topic(name, Duration.ofDays(days).toMillis());
    }

    boolean outlasts(long millis) {
        return millis >= 0 && (retentionMillis < 0 || retentionMillis > millis);
    }
}
