package dev.graunt.pipeline.review;

import dev.graunt.pipeline.intake.RevisionId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a table was made from. The same engine rebuilds it from these to the same hash.
 *
 * @param revisions that of the basis's population, and then its reference's; none where it names no population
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

    /** 0 for a population that it does not name. */
    int revisionOf(String population) {
        return revisions.stream()
                .filter(revision -> revision.population().equals(population))
                .mapToInt(RevisionId::revision)
                .findFirst()
                .orElse(0);
    }
}
