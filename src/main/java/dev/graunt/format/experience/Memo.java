package dev.graunt.format.experience;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** Remembers what labels mean, since a large file repeats a few of them a million times. */
final class Memo<T> {
    private static final int MOST_KEPT = 20_000;

    private final Function<String, T> parser;
    private final Map<String, T> known = new HashMap<>();

    Memo(Function<String, T> parser) {
        this.parser = parser;
    }

    T of(String label) {
        if (known.size() == MOST_KEPT) {
            known.clear();
        }
        return known.computeIfAbsent(label, parser);
    }
}
