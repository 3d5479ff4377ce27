package dev.graunt.platform.embedded;

import dev.graunt.platform.Causes;

/** The service cannot start. The message is one line, with the cause and the remedy. */
public final class StartException extends RuntimeException {
    public StartException(String message) {
        super(message);
    }

    StartException(String what, Throwable cause) {
        super(what + ": " + Causes.summary(cause), cause);
    }
}
