package dev.graunt.pipeline.review;

import dev.graunt.trigger.Finding;
import dev.graunt.trigger.Findings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One look at a table that is in force: whether anything calls it into question, and who may approve its replacement.
 * It reads nothing and writes nothing.
 *
 * @param inputs what a candidate would be made from
 * @param inForce the lineage of the table in force
 * @param approvedBasis the version of the basis that was last approved
 * @param decided the latest review that was approved or rejected, if any
 * @param open the review that is open, if any
 */
record Examination(
        Lineage inputs, Lineage inForce, int approvedBasis, Optional<ReviewRow> decided, Optional<ReviewRow> open) {
    /** Triggers wait for a revision newer than the table's. */
    boolean hasNewerData() {
        return !inputs.revisions().equals(inForce.revisions());
    }

    /** What calls the table into question now, leaving out what has already been decided on. */
    List<Cause> causes(Findings findings, @Nullable Cause request) {
        Lineage settled = decided.map(review -> review.candidate.readLineage()).orElse(inForce);
        List<Cause> causes = new ArrayList<>();
        if (inputs.basisVersion() != approvedBasis) {
            causes.add(
                    new Cause(Cause.BASIS_CHANGED, "version " + inputs.basisVersion() + " of the basis was applied"));
        }
        Lineage.TableRef reference = inputs.referenceTable();
        if (reference != null
                && !reference.equals(settled.referenceTable())
                && !reference.equals(inForce.referenceTable())) {
            causes.add(new Cause(
                    Cause.REFERENCE_TABLE,
                    "version " + reference.version() + " of " + reference.table() + " was published"));
        }
        // The findings of a review that published a table were about the table before.
        Findings known = decided.filter(review -> review.published == null)
                .map(ReviewRow::readFindings)
                .orElse(Findings.NONE);
        List<Finding> fired =
                causes.isEmpty() && request == null && open.isEmpty() ? findings.firedBeyond(known) : findings.fired();
        fired.forEach(finding -> causes.add(new Cause(finding.trigger(), finding.summary())));
        // A person's request stands until a person decides.
        open.ifPresent(review -> review.readCauses().stream()
                .filter(cause -> cause.kind().equals(Cause.REQUESTED))
                .forEach(causes::add));
        if (request != null) {
            causes.add(request);
        }
        return causes;
    }

    /** Whether the open review already says all this, as after a release that brought only half a year. */
    boolean isAlreadyOpen(List<Cause> causes, TableColumns candidate) {
        return open.filter(review -> review.candidate.sha256().equals(candidate.sha256()))
                .filter(review -> review.readCauses().equals(causes))
                .isPresent();
    }

    /** Why this review needs a person whatever its impact. */
    List<String> objections(List<Cause> causes, boolean candidateIsInForce) {
        List<String> objections = new ArrayList<>();
        if (Cause.kindsOf(causes).contains(Cause.REQUESTED)) {
            objections.add("a person asked for this review");
        }
        if (candidateIsInForce && causes.stream().anyMatch(Cause::isTrigger)) {
            objections.add("the candidate equals the table in force, so the basis itself needs changing");
        }
        decided.filter(review -> review.status == Review.Status.REJECTED)
                .ifPresent(review -> objections.add("a person rejected the last candidate, in review " + review.id));
        return objections;
    }
}
