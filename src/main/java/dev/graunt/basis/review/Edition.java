package dev.graunt.basis.review;

import dev.graunt.actuarial.CalculationException;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.trigger.BuiltTable;
import java.util.Optional;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** The tables of one basis that are approved together: the main one, and its variants by name. */
public record Edition(BuiltTable main, SortedMap<String, BuiltTable> variants) {
    /** Whether it has a table that differs from the other edition's of the same name. */
    boolean addsTo(Edition other) {
        return !main.table().equals(other.main.table())
                || variants.entrySet().stream()
                        .anyMatch(variant -> !variant.getValue().table().equals(other.variant(variant.getKey())));
    }

    /** One variant's table, or for null the main one. */
    public MortalityTable table(@Nullable String variant) {
        return Optional.ofNullable(variant == null ? main.table() : variant(variant))
                .orElseThrow(() -> new CalculationException("the basis has no variant '" + variant + "'"));
    }

    /** Null if it has none of this name. */
    public @Nullable MortalityTable variant(String name) {
        BuiltTable variant = variants.get(name);
        return variant == null ? null : variant.table();
    }
}
