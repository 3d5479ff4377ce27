package dev.graunt.pipeline.analysis;

import dev.graunt.pipeline.intake.RevisionId;
import dev.graunt.trigger.Evidence;
import java.util.List;

/** An analysis made in one go, with no pipeline, for tests to hold the pipeline's against. */
public final class BatchAnalysis {
    private BatchAnalysis() {}

    public static Analysis of(List<RevisionId> revisions, Evidence evidence) {
        return Analyst.analyse(revisions, evidence);
    }
}
