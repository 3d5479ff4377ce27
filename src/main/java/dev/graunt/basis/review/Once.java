package dev.graunt.basis.review;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A costly value that is worked out when it is first wanted, and then kept. For one thread. */
public final class Once<T> implements Supplier<T> {
    private final Supplier<T> source;
    private @Nullable T value;

    public Once(Supplier<T> source) {
        this.source = source;
    }

    @Override
    public T get() {
        if (value == null) {
            value = source.get();
        }
        return value;
    }
}
