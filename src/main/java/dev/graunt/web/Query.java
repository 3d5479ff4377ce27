package dev.graunt.web;

import dev.graunt.format.InputException;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads a request's parameters, so that a bad one is a 400 that names it. */
final class Query {
    private Query() {}

    static <T> Optional<T> optional(String name, @Nullable String text, Function<String, T> parser) {
        return Optional.ofNullable(text).map(given -> InputException.at(name, () -> parser.apply(given)));
    }

    static <T> T required(String name, @Nullable String text, Function<String, T> parser) {
        return optional(name, text, parser).orElseThrow(() -> new InputException(name, "is required"));
    }

    static int whole(String text) {
        if (!text.matches("\\d{1,9}")) {
            throw new IllegalArgumentException("'" + text + "' is not a whole number");
        }
        return Integer.parseInt(text);
    }

    static boolean flag(String text) {
        if (!text.matches("true|false")) {
            throw new IllegalArgumentException("'" + text + "' is neither true nor false");
        }
        return text.equals("true");
    }
}
