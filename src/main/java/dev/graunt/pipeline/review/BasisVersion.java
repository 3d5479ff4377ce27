package dev.graunt.pipeline.review;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.Map;

/**
 * One version of a basis file, as it was applied. Without its files, it is the data of {@code graunt.basis.applied.v1}.
 *
 * @param files the text of each file that it names
 */
public record BasisVersion(
        String table,
        int version,
        String by,
        Instant applied,
        String yaml,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, String> files) {

    /** They can be too large for an event. */
    BasisVersion withoutFiles() {
        return new BasisVersion(table, version, by, applied, yaml, Map.of());
    }
}
