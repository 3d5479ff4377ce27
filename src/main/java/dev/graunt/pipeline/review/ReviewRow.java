package dev.graunt.pipeline.review;

import dev.graunt.actuarial.valuation.Headline;
import dev.graunt.format.Json;
import dev.graunt.platform.database.Database;
import dev.graunt.trigger.Findings;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.jspecify.annotations.Nullable;

/** A review. Its causes and its candidate never change; it is closed once. */
@Entity
@Table(name = "review")
class ReviewRow {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    long id;

    String tableId;

    @Enumerated(EnumType.STRING)
    Review.Status status;

    int inForce;
    String causes;
    String findings;

    @JdbcTypeCode(SqlTypes.ARRAY)
    List<String> objections;

    @Embedded
    TableColumns candidate;

    Instant openedAt;

    @Nullable
    Instant closedAt;

    @Nullable
    String decidedBy;

    boolean byRule;

    @Nullable
    String reason;

    @Nullable
    Integer published;

    @Nullable
    Long supersededBy;

    ReviewRow() {}

    ReviewRow(
            AssumptionRow assumption,
            List<Cause> causes,
            Findings findings,
            TableColumns candidate,
            List<String> objections) {
        this.tableId = assumption.id;
        this.status = Review.Status.OPEN;
        this.inForce = assumption.tableVersion;
        this.causes = Json.write(causes);
        this.findings = Json.write(findings);
        this.objections = objections;
        this.candidate = candidate;
        this.openedAt = Database.now();
    }

    void close(Review.Status outcome, @Nullable Statement decision) {
        status = outcome;
        closedAt = Database.now();
        decidedBy = decision == null ? null : decision.by();
        reason = decision == null ? null : decision.reason();
    }

    List<Cause> readCauses() {
        return List.of(Json.read("stored causes", causes, Cause[].class));
    }

    Findings readFindings() {
        return Json.read("stored findings", findings, Findings.class);
    }

    Review view() {
        Headline headline = candidate.readHeadline();
        List<Cause> why = readCauses();
        Review.Decision decision = decidedBy == null || reason == null || closedAt == null
                ? null
                : new Review.Decision(decidedBy, byRule, reason, closedAt, published);
        return new Review(
                id,
                tableId,
                status,
                Cause.kindsOf(why),
                headline.impact(),
                inForce,
                openedAt,
                why,
                readFindings().tested(),
                new Review.Candidate(candidate.sha256(), candidate.readLineage(), headline),
                objections,
                decision,
                supersededBy);
    }
}
