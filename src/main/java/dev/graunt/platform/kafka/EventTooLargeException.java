package dev.graunt.platform.kafka;

import java.util.Locale;

/** An event that a broker with default settings would refuse. */
public final class EventTooLargeException extends RuntimeException {
    EventTooLargeException(String id, int bytes, int limit) {
        super(String.format(Locale.ROOT, "event '%s' has %,d bytes, and the limit is %,d", id, bytes, limit));
    }
}
