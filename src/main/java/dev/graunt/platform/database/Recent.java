package dev.graunt.platform.database;

import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the latest few values that never change once stored, such as a revision or a table, so that each look at them
 * need not load them again. The collector may take them when memory is short.
 */
public final class Recent<K, V> {
    private static final int MOST = 16;

    private final Map<K, SoftReference<V>> values = new LinkedHashMap<>(MOST, 0.75f, true);

    /** Two threads may both load one value, but neither waits for the other. */
    public V get(K key, Supplier<V> load) {
        V value = find(key);
        if (value == null) {
            value = load.get();
            keep(key, value);
        }
        return value;
    }

    private synchronized @Nullable V find(K key) {
        SoftReference<V> kept = values.get(key);
        return kept == null ? null : kept.get();
    }

    private synchronized void keep(K key, V value) {
        values.put(key, new SoftReference<>(value));
        if (values.size() > MOST) {
            values.remove(values.keySet().iterator().next());
        }
    }
}
