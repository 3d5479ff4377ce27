package dev.graunt.pipeline.review;

import java.util.List;
import java.util.Set;

/**
 * Why a review was opened.
 *
 * @param kind a trigger's kind, or one of the constants here
 */
public record Cause(String kind, String detail) {
    static final String BASIS_CHANGED = "basis-changed";
    static final String REFERENCE_TABLE = "reference-table";
    static final String REQUESTED = "requested";

    static List<String> kindsOf(List<Cause> causes) {
        return causes.stream().map(Cause::kind).distinct().toList();
    }

    boolean isTrigger() {
        return !Set.of(BASIS_CHANGED, REFERENCE_TABLE, REQUESTED).contains(kind);
    }
}
