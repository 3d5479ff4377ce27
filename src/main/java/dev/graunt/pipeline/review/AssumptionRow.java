package dev.graunt.pipeline.review;

import dev.graunt.basis.Basis;
import dev.graunt.format.Json;
import dev.graunt.platform.database.Database;
import dev.graunt.trigger.Findings;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A basis and its table, as they stand. Its lock guards their versions and reviews too. */
@Entity
@Table(name = "assumption")
class AssumptionRow {
    @Id
    String id;

    String title;

    @Nullable
    String population;

    @Nullable
    String referenceTable;

    int basisVersion;
    int tableVersion;

    /** The inputs at the last look, as JSON. While they are the same, there is nothing to do. */
    @Nullable
    String examined;

    /** When the clock next calls for a look, whatever the inputs. */
    @Nullable
    Instant dueAt;

    @Enumerated(EnumType.STRING)
    TableStatus.State state;

    @Nullable
    String message;

    String findings;

    AssumptionRow() {}

    AssumptionRow(Basis basis) {
        this.id = basis.id();
        this.title = basis.title();
        this.population = basis.population();
        this.state = TableStatus.State.PENDING;
        this.findings = Json.write(Findings.NONE);
    }

    /** Makes this the version of the basis that candidates are built from. */
    void adopt(Basis basis, int version) {
        basisVersion = version;
        title = basis.title();
        population = basis.population();
        referenceTable = basis.referenceTable().orElse(null);
        show(TableStatus.State.PENDING, null);
    }

    void show(TableStatus.State newState, @Nullable String why) {
        state = newState;
        message = why;
    }

    /** A decision or a publication starts the clock afresh, so its triggers must be asked again. */
    void restartClock(Basis basis) {
        dueAt = basis.goesByTheClock() ? Database.now() : null;
    }

    boolean isUpToDateWith(Lineage inputs) {
        return fingerprint(inputs).equals(examined) && (dueAt == null || dueAt.isAfter(Database.now()));
    }

    void markExaminedOn(Lineage inputs) {
        examined = fingerprint(inputs);
    }

    private String fingerprint(Lineage inputs) {
        return Json.write(List.of(tableVersion, inputs));
    }

    TableStatus view(@Nullable LocalDate effective, @Nullable Long openReview) {
        return new TableStatus(
                id,
                title,
                population,
                basisVersion,
                tableVersion,
                effective,
                state,
                message,
                openReview,
                Json.read("stored findings", findings, Findings.class));
    }
}
