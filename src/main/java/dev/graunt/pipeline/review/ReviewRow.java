package dev.graunt.pipeline.review;

import dev.graunt.actuarial.valuation.Headline;
import dev.graunt.actuarial.valuation.Movement;
import dev.graunt.basis.review.Cause;
import dev.graunt.format.Json;
import dev.graunt.platform.audit.Statement;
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
import java.time.LocalDate;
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

    @JdbcTypeCode(SqlTypes.ARRAY)
    List<String> barred;

    @Embedded
    TableColumns candidate;

    /** The analysis of change, as JSON. */
    String movements;

    /**
     * The latest inputs when it opened, as JSON. They are the candidate's lineage, unless that is an earlier version.
     */
    String inputs;

    @Nullable
    Integer restores;

    /** What the triggers make of the version that it restores, as JSON: approving it answers them. */
    @Nullable
    String restoredFindings;

    @Nullable
    LocalDate effective;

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

    /** Why a review opens, and who must decide it. */
    record Grounds(List<Cause> causes, Findings findings, List<String> objections, List<String> barred) {}

    ReviewRow() {}

    ReviewRow(
            AssumptionRow assumption,
            Lineage inputs,
            Grounds grounds,
            TableColumns candidate,
            List<Movement> movements) {
        this.tableId = assumption.id;
        this.status = Review.Status.OPEN;
        this.inForce = assumption.tableVersion;
        this.inputs = Json.write(inputs);
        this.causes = Json.write(grounds.causes());
        this.findings = Json.write(grounds.findings());
        this.objections = grounds.objections();
        this.barred = grounds.barred();
        this.movements = Json.write(movements);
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

    Lineage readInputs() {
        return Json.read("stored inputs", inputs, Lineage.class);
    }

    /** The findings that its decision answered, about the table that was in force afterwards. */
    Findings answeredFindings() {
        if (published == null) {
            return readFindings();
        }
        return restoredFindings == null
                ? Findings.NONE
                : Json.read("stored findings", restoredFindings, Findings.class);
    }

    private Review.Candidate viewOfCandidate() {
        return new Review.Candidate(
                candidate.sha256(),
                candidate.readLineage(),
                candidate.readHeadline(),
                candidate.readVariants().stream()
                        .map(one -> new Review.Variant(tableId + "." + one.name(), one.sha256(), one.headline()))
                        .toList(),
                restores,
                candidate.readProvenance().notes());
    }

    Review view() {
        Headline headline = candidate.readHeadline();
        List<Cause> why = readCauses();
        Review.Decision decision = decidedBy == null || reason == null || closedAt == null
                ? null
                : new Review.Decision(decidedBy, byRule, reason, closedAt, published, effective);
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
                viewOfCandidate(),
                List.of(Json.read("stored movements", movements, Movement[].class)),
                objections,
                barred,
                decision,
                supersededBy);
    }
}
