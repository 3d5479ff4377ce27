package dev.graunt.platform;

import java.util.Objects;
import java.util.stream.Stream;

/** Looks through the layers in which libraries wrap a failure. */
public final class Causes {
    private Causes() {}

    /** The failure and what caused it, outermost first. */
    public static Stream<Throwable> of(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(20);
    }

    /** The first line of the innermost message, which is usually the one that says what happened. */
    public static String summary(Throwable failure) {
        return of(failure)
                .map(Throwable::getMessage)
                .filter(message -> message != null && !message.isBlank())
                .reduce((outer, inner) -> inner)
                .flatMap(message -> message.strip().lines().findFirst())
                .orElse(failure.getClass().getSimpleName());
    }
}
