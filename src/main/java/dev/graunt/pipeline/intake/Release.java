package dev.graunt.pipeline.intake;

import java.time.Instant;
import java.util.List;

/**
 * One delivery, and what it changed.
 *
 * @param release Graunt's own number for it
 * @param id the source's name for it
 * @param tooOld its figures that did not count, because newer ones already covered their ages
 * @param revisions none until it is whole, and none if it changed no figure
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
        List<Revision> revisions) {}
