package dev.graunt.format;

import java.util.List;
import java.util.function.Supplier;

/** Input that cannot be used. Each line of the message gives a place and a cause. */
public final class InputException extends RuntimeException {
    public InputException(String place, String cause) {
        super(place + ": " + cause);
    }

    /** For problems that already give their places. */
    public InputException(List<String> problems) {
        super(String.join("\n", problems));
    }

    /** Runs a parser or a constructor, and gives the place to whatever it refuses. */
    public static <T> T at(String place, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (IllegalArgumentException e) {
            throw new InputException(place, String.valueOf(e.getMessage()));
        }
    }
}
