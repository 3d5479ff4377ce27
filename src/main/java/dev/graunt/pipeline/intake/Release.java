package dev.graunt.pipeline.intake;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One delivery, and what it changed.
 *
 * @param release Graunt's own number for it
 * @param id the source's name for it
 * @param tooOld its figures that did not count, because newer ones already covered their ages
 * @param revisions none until it is whole, and none if it changed no figure; then those of its withdrawal
 * @param withdrawal null while it counts
 */
public record Release(
        long release,
        String source,
        String id,
        Instant released,
        Instant received,
        int parts,
        int partsReceived,
        boolean whole,
        int tooOld,
        List<Revision> revisions,
        @Nullable Withdrawal withdrawal) {

    /** Who took a release back, and why. */
    public record Withdrawal(String by, String reason, Instant at) {}
}
