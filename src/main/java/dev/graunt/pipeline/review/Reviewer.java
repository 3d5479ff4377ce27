package dev.graunt.pipeline.review;

import dev.graunt.actuarial.CalculationException;
import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.actuarial.valuation.Headline;
import dev.graunt.basis.Basis;
import dev.graunt.basis.Engine;
import dev.graunt.format.InputException;
import dev.graunt.format.Json;
import dev.graunt.pipeline.intake.Populations;
import dev.graunt.platform.RefusedException;
import dev.graunt.platform.database.Database;
import dev.graunt.trigger.BuiltTable;
import dev.graunt.trigger.Evidence;
import dev.graunt.trigger.Findings;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.function.Supplier;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Brings one table up to date with its inputs: publishes its first version, or tests the one in force and opens a
 * review. It goes by the stored state, not by the event that woke it, so repeats and bursts do no harm.
 */
@ApplicationScoped
class Reviewer {
    private static final Logger LOG = Logger.getLogger(Reviewer.class);

    private final Database database;
    private final Register register;
    private final Populations populations;
    private final Docket docket;
    private final Tables tables;

    Reviewer(Database database, Register register, Populations populations, Docket docket, Tables tables) {
        this.database = database;
        this.register = register;
        this.populations = populations;
        this.docket = docket;
        this.tables = tables;
    }

    /** A basis that lacks data waits, and one that cannot be built is shown as failed. Neither blocks another. */
    void bringUpToDate(String table) {
        database.change(() -> register.lock(table).ifPresent(assumption -> {
            Lineage inputs = register.inputsOf(assumption);
            if (assumption.wasExaminedOn(inputs)) {
                return;
            }
            try {
                examine(assumption, inputs, null);
                assumption.show(TableStatus.State.OK, null);
            } catch (MissingDataException e) {
                assumption.show(TableStatus.State.WAITING, e.getMessage());
            } catch (CalculationException | InputException e) {
                assumption.show(TableStatus.State.FAILED, e.getMessage());
            }
            if (assumption.state != TableStatus.State.OK) {
                register.openReview(table).ifPresent(docket::lapse);
            }
            assumption.markExaminedOn(inputs);
        }));
    }

    /** Opens a review at a person's request. */
    Review request(String table, Statement request) {
        return database.write(() -> {
            register.lock(table);
            AssumptionRow assumption = register.assumption(table);
            if (assumption.tableVersion == 0) {
                throw RefusedException.conflict("'" + table + "' has no table to review yet");
            }
            try {
                examine(
                        assumption,
                        register.inputsOf(assumption),
                        new Cause(Cause.REQUESTED, request.by() + ": " + request.reason()));
            } catch (MissingDataException | CalculationException e) {
                throw RefusedException.conflict("no candidate can be built for '" + table + "': " + e.getMessage());
            }
            return register.openReview(table).orElseThrow().view();
        });
    }

    /** Everything that can fail for want of data is done before anything is stored. */
    private void examine(AssumptionRow assumption, Lineage inputs, @Nullable Cause request) {
        Basis basis = register.basis(assumption.id, inputs.basisVersion()).basis();
        Evidence evidence = populations.evidence(inputs.revisions());
        MortalityTable reference = register.referenceTableOf(inputs);
        Supplier<BuiltTable> builder = () -> calculated(() -> Engine.build(basis, evidence, reference));
        if (assumption.tableVersion == 0) {
            BuiltTable first = builder.get();
            TableColumns content = TableColumns.of(first, inputs, first.headline(null, basis.annuity()));
            register.keep(content, first.table());
            tables.publish(assumption, content, null);
            return;
        }
        TableColumns stored = register.version(assumption.id, assumption.tableVersion).content;
        BuiltTable inForce = new BuiltTable(register.rates(stored), stored.readProvenance());
        BasisVersionRow approvedVersion = register.approvedBasis(assumption);
        Examination look = new Examination(
                inputs,
                stored.readLineage(),
                approvedVersion.version,
                register.latestReview(assumption.id, Review.Status.APPROVED, Review.Status.REJECTED),
                register.openReview(assumption.id));
        Findings findings = look.hasNewerData() ? calculated(() -> basis.test(inForce, evidence)) : Findings.NONE;
        assumption.findings = Json.write(findings);
        List<Cause> causes = look.causes(findings, request);
        if (causes.isEmpty()) {
            look.open().ifPresent(docket::lapse);
            return;
        }

        BuiltTable candidate = builder.get();
        // A basis cannot loosen its own control: until it is approved, the approved one's measure and rule hold too.
        Basis approved = approvedVersion.basis();
        Headline headline = candidate.headline(inForce.table(), approved.annuity());
        TableColumns content = TableColumns.of(candidate, inputs, headline);
        if (look.isAlreadyOpen(causes, content)) {
            return;
        }
        List<String> objections = look.objections(causes, content.sha256().equals(stored.sha256()));
        objections.addAll(
                basis.approval().and(approved.approval()).objections(candidate.table(), inForce.table(), headline));
        if (basis.loosens(approved)) {
            objections.add("the new basis changes the triggers, year weights, annuity or rule that control it");
        }
        register.keep(content, candidate.table());
        ReviewRow review = new ReviewRow(assumption, causes, findings, content, objections);
        docket.open(review);
        if (objections.isEmpty()) {
            docket.approveByRule(review);
        }
    }

    /** A defect in pure calculation would fail alike on every retry, and hold up the tables behind this one. */
    private static <T> T calculated(Supplier<T> calculation) {
        try {
            return calculation.get();
        } catch (MissingDataException | CalculationException e) {
            throw e;
        } catch (RuntimeException e) {
            LOG.error("A calculation failed unexpectedly", e);
            throw new CalculationException("an internal error, which the service's log gives in full: " + e);
        }
    }
}
