package dev.graunt.pipeline.review;

import dev.graunt.pipeline.intake.RevisionId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a table was made from. The same engine rebuilds it from these to the same hash.
 *
 * @param revisions that of the basis's population, and then its reference's
 * @param referenceTable the table that it is built on, if any
 */
public record Lineage(
        int basisVersion,
        List<RevisionId> revisions,
        @Nullable TableRef referenceTable,
        int engineVersion) {
    /**
     * Names one version of a table.
     *
     * @param version 0 while none has been published
     */
    public record TableRef(String table, int version) {}
}
