package dev.graunt.pipeline.review;

import dev.graunt.format.Json;
import dev.graunt.platform.kafka.Envelopes;
import dev.graunt.platform.kafka.Topic;
import dev.graunt.platform.outbox.Outbox;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import java.util.Optional;

/**
 * Opens and closes reviews, and announces each step. Every method runs in the caller's transaction, which holds the
 * table's lock.
 */
@ApplicationScoped
class Docket {
    static final Topic TOPIC = Topic.keptForGood("graunt.reviews.v1");

    private final EntityManager entities;
    private final Register register;
    private final Tables tables;
    private final Outbox outbox;

    Docket(EntityManager entities, Register register, Tables tables, Outbox outbox) {
        this.entities = entities;
        this.register = register;
        this.tables = tables;
        this.outbox = outbox;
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
            announce(row);
        });
        announce(review);
    }

    /** Closes a review whose causes newer inputs have removed, or whose candidate they no longer give. */
    void lapse(ReviewRow review) {
        review.close(Review.Status.SUPERSEDED, null);
        announce(review);
    }

    /** Rejects the candidate, and with it any change of basis: the approved basis goes on. */
    void reject(ReviewRow review, Statement decision) {
        review.close(Review.Status.REJECTED, decision);
        AssumptionRow assumption = register.assumption(review.tableId);
        BasisVersionRow approved = register.approvedBasis(assumption);
        if (approved.version != assumption.basisVersion) {
            assumption.adopt(approved.basis(), approved.version);
        }
        announce(review);
    }

    void approveByRule(ReviewRow review) {
        review.byRule = true;
        approve(review, new Statement("rule", "the impact is below the basis's automatic-below"));
    }

    /** Approves the candidate, and publishes it unless it is the table in force. */
    void approve(ReviewRow review, Statement decision) {
        AssumptionRow assumption = register.assumption(review.tableId);
        review.close(Review.Status.APPROVED, decision);
        String inForce =
                register.version(assumption.id, assumption.tableVersion).content.sha256();
        if (!inForce.equals(review.candidate.sha256())) {
            tables.publish(assumption, review.candidate, review);
            review.published = assumption.tableVersion;
        }
        announce(review);
    }

    private void announce(ReviewRow review) {
        String step = review.status == Review.Status.OPEN ? "opened" : review.status.toString();
        outbox.add(
                TOPIC,
                review.tableId,
                Envelopes.event(
                        "graunt.review." + step + ".v1",
                        ReviewStage.SOURCE,
                        "review/" + review.id + "/" + step,
                        Json.bytes(review.view())));
    }
}
