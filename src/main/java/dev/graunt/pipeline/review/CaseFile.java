package dev.graunt.pipeline.review;

import dev.graunt.basis.Basis;
import dev.graunt.basis.Engine;
import dev.graunt.basis.review.Cause;
import dev.graunt.basis.review.Edition;
import dev.graunt.basis.review.Examination;
import dev.graunt.basis.review.Once;
import dev.graunt.basis.review.Recipe;
import dev.graunt.basis.review.Standing;
import dev.graunt.pipeline.intake.Populations;
import dev.graunt.pipeline.intake.RevisionId;
import dev.graunt.platform.database.Database;
import dev.graunt.trigger.Findings;
import dev.graunt.trigger.Provenance;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What the database holds on a table in force, as an {@link Examination} needs it. For one transaction. */
final class CaseFile {
    private final Register register;
    private final Archive archive;
    private final Populations populations;
    private final AssumptionRow assumption;
    private final Lineage inputs;
    private final TableVersionRow inForce;
    private final BasisVersionRow approved;
    private final Optional<ReviewRow> decided;
    private final Optional<ReviewRow> open;
    private final List<ReviewRow> decisions;

    private final Standing standing;

    /** For a table that has a version, and whose latest inputs are these. */
    CaseFile(Register register, Archive archive, Populations populations, AssumptionRow assumption, Lineage inputs) {
        this.register = register;
        this.archive = archive;
        this.populations = populations;
        this.assumption = assumption;
        this.inputs = inputs;
        inForce = register.version(assumption.id, assumption.tableVersion);
        approved = register.approvedBasis(assumption);
        decisions = register.decisionsOn(assumption.id, assumption.tableVersion);
        decided = decisions.stream().reduce((earlier, later) -> later);
        open = register.openReview(assumption.id);
        Lineage lineage = inForce.content.readLineage();
        standing = new Standing(
                archive.latestEdition(assumption),
                new Once<>(() -> archive.recipe(assumption.id, lineage)),
                approved.basis(),
                decided.map(review -> review.closedAt).orElse(inForce.publishedAt),
                new Findings(
                        decisions.stream()
                                .flatMap(review -> review.answeredFindings().fired().stream())
                                .toList(),
                        List.of()),
                decided.flatMap(CaseFile::overruling).orElse(null));
    }

    private static Optional<String> overruling(ReviewRow review) {
        if (review.status == Review.Status.REJECTED) {
            return Optional.of("a person rejected the last candidate, in review " + review.id);
        }
        return Optional.ofNullable(review.restores)
                .map(version -> "a person went back to version " + version + ", in review " + review.id);
    }

    Standing standing() {
        return standing;
    }

    Optional<ReviewRow> openReview() {
        return open;
    }

    Examination examine(Recipe latest) {
        boolean hasNewerData =
                !inputs.revisions().equals(inForce.content.readLineage().revisions());
        return new Examination(standing, latest, hasNewerData, Database.now());
    }

    /** What the triggers of an earlier version would make of it today. */
    Findings findingsOn(Edition earlier, Recipe itsRecipe) {
        Recipe today = archive.recipe(
                assumption.id,
                new Lineage(itsRecipe.basisVersion(), revisionsOf(itsRecipe.basis()), null, Engine.VERSION));
        Standing restored =
                new Standing(earlier, () -> itsRecipe, itsRecipe.basis(), Database.now(), Findings.NONE, null);
        return new Examination(restored, today, true, Database.now()).findings();
    }

    private List<RevisionId> revisionsOf(Basis basis) {
        return Optional.ofNullable(basis.population()).map(populations::latest).orElse(List.of());
    }

    /** The causes that are no trigger's, and that no decision has answered. */
    List<Cause> otherCauses() {
        Lineage built = inForce.content.readLineage();
        Lineage settled = decided.map(ReviewRow::readInputs).orElse(built);
        List<Cause> causes = new ArrayList<>();
        if (inputs.basisVersion() != approved.version) {
            for (BasisVersionRow version : changesOfBasis()) {
                causes.add(new Cause(
                        Cause.BASIS_CHANGED,
                        version.appliedBy + " applied version " + version.version + " of the basis",
                        version.appliedBy));
            }
        }
        Lineage.TableRef reference = inputs.referenceTable();
        if (reference != null
                && !reference.equals(settled.referenceTable())
                && !reference.equals(built.referenceTable())) {
            causes.add(new Cause(
                    Cause.REFERENCE_TABLE,
                    "version " + reference.version() + " of " + reference.table() + " was published",
                    null));
        }
        if (standing.approved().needsExperience() || standing.approved().uncertainty() != null) {
            // A decision that found the same table on later figures has made it stand on those too.
            Stream.concat(
                            Stream.of(built),
                            decisions.stream()
                                    .filter(review -> review.candidate.sha256().equals(inForce.content.sha256()))
                                    .map(review -> review.candidate.readLineage()))
                    .flatMap(lineage ->
                            withdrawals(lineage, standing.inForce().main().provenance(), settled).stream())
                    .distinct()
                    .forEach(causes::add);
        }
        // A person's request stands until a person decides, even through a time when no candidate could be built.
        undecided()
                .ifPresent(review -> review.readCauses().stream()
                        .filter(cause -> cause.kind().equals(Cause.REQUESTED))
                        .forEach(causes::add));
        return causes;
    }

    /** Every version since the last decision, as each may have put something into the latest. */
    private List<BasisVersionRow> changesOfBasis() {
        List<BasisVersionRow> since = register.basesSince(assumption.id, approved.version, standing.lastDecided());
        return since.isEmpty() ? List.of(register.basis(assumption.id, inputs.basisVersion())) : since;
    }

    /** The table's latest review, unless that was decided. */
    private Optional<ReviewRow> undecided() {
        return register.latestReview(assumption.id, Review.Status.values()).filter(review -> review.decidedBy == null);
    }

    /** The withdrawn releases behind an earlier version, which whoever goes back to it must be told of. */
    List<Cause> withdrawalsBehind(int version) {
        TableColumns earlier = register.version(assumption.id, version).content;
        return withdrawals(earlier.readLineage(), earlier.readProvenance(), earlier.readLineage());
    }

    private List<Cause> withdrawals(Lineage built, Provenance known, Lineage settled) {
        int lastDataYear = known.lastDataYear();
        return built.revisions().stream()
                .flatMap(revision ->
                        populations
                                .withdrawnFrom(revision, lastDataYear, settled.revisionOf(revision.population()))
                                .stream())
                .distinct()
                .map(release -> new Cause(
                        Cause.WITHDRAWAL,
                        release.withdrawal().by() + " withdrew release " + release.release() + ": "
                                + release.withdrawal().reason(),
                        release.withdrawal().by()))
                .toList();
    }

    /** The open request to go back to an earlier version. It stands until it is decided, or the basis changes. */
    Optional<Request> openRestoration() {
        return undecided()
                .filter(review ->
                        review.restores != null && review.readInputs().basisVersion() == inputs.basisVersion())
                .flatMap(review -> review.readCauses().stream()
                        .filter(cause -> cause.kind().equals(Cause.RESTORATION))
                        .findFirst()
                        .map(cause -> new Request(cause, review.restores)));
    }
}
