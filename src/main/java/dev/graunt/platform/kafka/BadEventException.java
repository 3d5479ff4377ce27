package dev.graunt.platform.kafka;

/** An event that no retry can make good. It is set aside with this reason. */
public final class BadEventException extends RuntimeException {
    public BadEventException(String reason) {
        super(reason);
    }
}
