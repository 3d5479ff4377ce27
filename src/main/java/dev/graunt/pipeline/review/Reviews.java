package dev.graunt.pipeline.review;

import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.platform.RefusedException;
import dev.graunt.platform.audit.Statement;
import dev.graunt.platform.database.Database;
import dev.graunt.platform.database.Page;
import dev.graunt.trigger.Evidence;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** What people do with reviews: list, read, request, approve and reject. */
@ApplicationScoped
public class Reviews {
    private static final Logger LOG = Logger.getLogger(Reviews.class);

    private final Database database;
    private final Agenda agenda;
    private final EntityManager entities;
    private final Register register;
    private final Archive archive;
    private final Reviewer reviewer;
    private final Docket docket;

    Reviews(
            Database database,
            EntityManager entities,
            Register register,
            Archive archive,
            Reviewer reviewer,
            Agenda agenda,
            Docket docket) {
        this.agenda = agenda;
        this.archive = archive;
        this.database = database;
        this.entities = entities;
        this.register = register;
        this.reviewer = reviewer;
        this.docket = docket;
    }

    /** Oldest first; each filter applies if it is given. */
    public Page<Review> list(@Nullable String table, Review.@Nullable Status status, Page.Request page) {
        return database.read(() -> page.of(
                entities.createQuery(
                                "from ReviewRow where (:table is null or tableId = :table)"
                                        + " and status in :statuses order by id",
                                ReviewRow.class)
                        .setParameter("table", table)
                        .setParameter("statuses", status == null ? List.of(Review.Status.values()) : List.of(status)),
                ReviewRow::view));
    }

    /** The open reviews of the tables whose id, title or population holds a text, oldest first. */
    public Page<Review> open(String text, Page.Request page) {
        return database.read(() -> page.of(
                entities.createQuery("""
                                select r from ReviewRow r join AssumptionRow a on a.id = r.tableId
                                where r.status = :open and (a.id ilike :text escape '!'
                                    or a.title ilike :text escape '!' or a.population ilike :text escape '!')
                                order by r.id""", ReviewRow.class)
                        .setParameter("open", Review.Status.OPEN)
                        .setParameter("text", Page.Request.containing(text)),
                ReviewRow::view));
    }

    /** The experience that a review was opened on. */
    public Evidence evidence(long review) {
        return database.read(() -> archive.evidence(row(review).readInputs()));
    }

    /** A table's reviews, newest first. */
    public Page<Review> latest(String table, Page.Request page) {
        return database.read(() -> page.of(
                entities.createQuery("from ReviewRow where tableId = ?1 order by id desc", ReviewRow.class)
                        .setParameter(1, table),
                ReviewRow::view));
    }

    public Review get(long review) {
        return database.read(() -> row(review).view());
    }

    public MortalityTable candidate(long review) {
        return database.read(() -> archive.rates(row(review).candidate));
    }

    /**
     * Opens a review.
     *
     * @param restores the earlier version that is to be its candidate; null for the latest basis on the latest data
     */
    public Review request(String table, Statement why, @Nullable Integer restores) {
        return reviewer.request(table, Request.of(why, restores));
    }

    /**
     * Approves a review.
     *
     * @param effective the day from which its table is in effect; null for today
     */
    public Review approve(long review, Statement decision, @Nullable LocalDate effective) {
        return decide(review, row -> docket.approve(row, decision, effective));
    }

    public Review reject(long review, Statement decision) {
        return decide(review, row -> docket.reject(row, decision));
    }

    private Review decide(long review, Consumer<ReviewRow> decision) {
        String table = get(review).table();
        // Data that the stage has not reached yet may already have superseded the review.
        reviewer.bringUpToDate(table);
        Review decided = database.write(() -> {
            register.lock(table);
            // A basis may have been applied since, and this decision must not drop it unseen.
            AssumptionRow assumption = register.assumption(table);
            reviewer.catchUp(assumption);
            ReviewRow row = row(review);
            if (row.status != Review.Status.OPEN) {
                throw RefusedException.conflict("review " + review + " " + whyClosed(row));
            }
            decision.accept(row);
            // A decision restarts the clock, and may have brought an earlier basis back.
            agenda.add(List.of(table));
            return row.view();
        });
        try {
            reviewer.bringUpToDate(table);
        } catch (RuntimeException e) {
            LOG.debug("The decision stands, and the agenda will see to what follows from it", e);
        }
        return decided;
    }

    private static String whyClosed(ReviewRow row) {
        if (row.status != Review.Status.SUPERSEDED) {
            return "was already " + row.status + " by " + row.decidedBy;
        }
        return row.supersededBy == null
                ? "was superseded: on newer inputs, nothing calls the table into question, or no candidate can be built"
                : "was superseded by review " + row.supersededBy + "; decide on that one";
    }

    private ReviewRow row(long review) {
        return Optional.ofNullable(entities.find(ReviewRow.class, review))
                .orElseThrow(() -> RefusedException.notFound("there is no review " + review));
    }
}
