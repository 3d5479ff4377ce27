package dev.graunt.basis.review;

import dev.graunt.trigger.Shock;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Why a review was opened.
 *
 * @param kind a trigger's kind, or one of the constants here
 * @param by the person behind it, where there is one
 */
public record Cause(String kind, String detail, @Nullable String by) {
    public static final String BASIS_CHANGED = "basis-changed";
    public static final String REFERENCE_TABLE = "reference-table";
    public static final String REQUESTED = "requested";
    public static final String RESTORATION = "restoration";
    public static final String WITHDRAWAL = "withdrawal";

    public static List<String> kindsOf(List<Cause> causes) {
        return causes.stream().map(Cause::kind).distinct().toList();
    }

    /** Why a review with this cause needs a person, whatever its impact. */
    Optional<String> objection() {
        return switch (kind) {
            case REQUESTED, RESTORATION -> Optional.of("a person asked for this review");
            case WITHDRAWAL -> Optional.of("a release behind the table has been withdrawn");
            case Shock.KIND -> Optional.of("a shock may not last, and 'year-weights' can leave its year out");
            default -> Optional.empty();
        };
    }

    /** Whether it says that the table is wrong, and not only that an input has a new version. */
    boolean wantsAnotherTable() {
        return !Set.of(BASIS_CHANGED, REFERENCE_TABLE, WITHDRAWAL, RESTORATION).contains(kind);
    }
}
