package dev.graunt.pipeline.review;

import dev.graunt.basis.Basis;
import dev.graunt.basis.review.Cause;
import dev.graunt.format.Json;
import dev.graunt.pipeline.intake.ReleaseLog;
import dev.graunt.platform.RefusedException;
import dev.graunt.platform.audit.AuditTrail;
import dev.graunt.platform.audit.Statement;
import dev.graunt.platform.kafka.Envelopes;
import dev.graunt.platform.kafka.Topic;
import dev.graunt.platform.outbox.Outbox;
import io.cloudevents.CloudEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Opens and closes reviews, and announces and records each step. Every method runs in the caller's transaction, which
 * holds the table's lock.
 */
@ApplicationScoped
class Docket {
    static final Topic TOPIC = Topic.keptForGood("graunt.reviews.v1");

    private final EntityManager entities;
    private final Register register;
    private final Tables tables;
    private final Outbox outbox;
    private final AuditTrail audit;
    private final ReleaseLog log;

    Docket(EntityManager entities, Register register, Tables tables, Outbox outbox, AuditTrail audit, ReleaseLog log) {
        this.log = log;
        this.entities = entities;
        this.register = register;
        this.tables = tables;
        this.outbox = outbox;
        this.audit = audit;
    }

    /** Opens a review in the place of any that is open. */
    void open(ReviewRow review) {
        Optional<ReviewRow> earlier = register.openReview(review.tableId);
        earlier.ifPresent(row -> row.close(Review.Status.SUPERSEDED, null));
        // The database allows a table one open review, so it must hear of the closing first.
        entities.flush();
        entities.persist(review);
        earlier.ifPresent(row -> {
            row.supersededBy = review.id;
            announce(row, "review " + review.id + " took its place");
        });
        announce(review, String.join(", ", Cause.kindsOf(review.readCauses())));
    }

    /** Closes a review whose causes newer inputs have removed, or whose candidate they no longer give. */
    void lapse(ReviewRow review) {
        review.close(Review.Status.SUPERSEDED, null);
        announce(review, "newer inputs removed its causes or its candidate");
    }

    /** Records "no change". That rejects any change of basis too, so the approved one goes on. */
    void reject(ReviewRow review, Statement decision) {
        review.close(Review.Status.REJECTED, decision);
        settle(review);
        announce(review, decision.reason());
    }

    /** A rule never brings forward what a person has dated for later: in this table, a variant, or the one beneath. */
    void approveByRule(ReviewRow review) {
        review.byRule = true;
        List<TableVersionRow> before = new ArrayList<>(register.latestVariants(review.tableId));
        before.add(register.version(review.tableId, review.inForce));
        Optional.ofNullable(review.candidate.readLineage().referenceTable())
                .ifPresent(reference -> before.add(register.version(reference.table(), reference.version())));
        approve(
                review,
                new Statement("rule", "the impact is below the basis's automatic-below"),
                before.stream()
                        .map(row -> row.effective)
                        .filter(Tables.today()::isBefore)
                        .max(Comparator.naturalOrder())
                        .orElse(null));
    }

    /**
     * Approves the candidate, and publishes each of its tables that differs from the one in force. With no date, from
     * today.
     */
    void approve(ReviewRow review, Statement decision, @Nullable LocalDate dated) {
        if (review.barred.stream().anyMatch(decision.by()::equalsIgnoreCase)) {
            throw RefusedException.conflict(decision.by() + " is an author of the change in review " + review.id
                    + ", and the basis demands that someone else approves it");
        }
        AssumptionRow assumption = register.assumption(review.tableId);
        if (review.restores != null
                && register.wouldCircle(register.basis(
                                review.tableId, review.candidate.readLineage().basisVersion())
                        .basis())) {
            throw RefusedException.conflict(
                    "version " + review.restores + " was built on a table that is now built on '" + review.tableId
                            + "'; change that one's basis first");
        }
        review.close(Review.Status.APPROVED, decision);
        LocalDate effective = Objects.requireNonNullElseGet(dated, Tables::today);
        Map<String, TableColumns> changed = tables.unpublished(assumption, review.candidate, dated);
        review.published = changed.containsKey(assumption.id) ? review.inForce + 1 : null;
        review.effective = changed.isEmpty() ? null : effective;
        announce(review, decision.reason());
        tables.publish(assumption, changed, review, effective);
        settle(review);
    }

    /** After any decision, candidates are built from the basis that stands approved, and the clock starts again. */
    private void settle(ReviewRow review) {
        AssumptionRow assumption = register.assumption(review.tableId);
        BasisVersionRow approved = register.approvedBasis(assumption);
        Basis basis = approved.basis();
        if (approved.version != assumption.basisVersion) {
            assumption.adopt(basis, approved.version);
        }
        assumption.restartClock(basis);
    }

    private void announce(ReviewRow review, String summary) {
        Review view = review.view();
        String step = stepOf(view);
        audit.add(
                Objects.requireNonNullElse(review.decidedBy, AuditTrail.SERVICE),
                "review." + step,
                "table/" + review.tableId,
                "review " + review.id + ": " + summary,
                view);
        outbox.add(TOPIC, review.tableId, event(view));
        log.note(
                review.readInputs().revisions(),
                "review: review " + review.id + " of " + review.tableId + " is " + step);
    }

    static CloudEvent event(Review review) {
        String step = stepOf(review);
        return Envelopes.event(
                "graunt.review." + step + ".v1",
                ReviewStage.SOURCE,
                "review/" + review.review() + "/" + step,
                Json.bytes(review));
    }

    private static String stepOf(Review review) {
        return review.status() == Review.Status.OPEN
                ? "opened"
                : review.status().toString();
    }
}
