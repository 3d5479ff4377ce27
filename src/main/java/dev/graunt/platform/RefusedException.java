package dev.graunt.platform;

import org.jspecify.annotations.Nullable;

/** A well-formed request that cannot be carried out. The message says why, in words for the user. */
public final class RefusedException extends RuntimeException {
    /** The kinds of refusal. */
    public enum Reason {
        /** The request names something that does not exist. */
        NOT_FOUND,
        /** The thing is not in a state that allows it. */
        CONFLICT,
        /** A server that it needs cannot be reached; the same request may succeed later. */
        UNAVAILABLE
    }

    private final Reason reason;

    private RefusedException(Reason reason, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.reason = reason;
    }

    public static RefusedException notFound(String message) {
        return new RefusedException(Reason.NOT_FOUND, message, null);
    }

    public static RefusedException conflict(String message) {
        return new RefusedException(Reason.CONFLICT, message, null);
    }

    public static RefusedException unavailable(String message, @Nullable Throwable cause) {
        return new RefusedException(Reason.UNAVAILABLE, message, cause);
    }

    public Reason reason() {
        return reason;
    }
}
