package dev.graunt.pipeline.review;

import dev.graunt.basis.review.Cause;
import dev.graunt.format.table.RateGrid;
import dev.graunt.platform.database.Database;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.hibernate.annotations.Immutable;
import org.jspecify.annotations.Nullable;

/** A published version. */
@Entity
@Table(name = "table_version")
@Immutable
class TableVersionRow {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    long id;

    String tableId;
    int version;

    /** The main table's id, which for a variant differs from its own. */
    String basisId;

    /** The main table's version when this one was published. */
    int mainVersion;

    LocalDate effective;
    Instant publishedAt;

    /** Null for a first table. */
    @ManyToOne
    @Nullable
    ReviewRow review;

    @Embedded
    TableColumns content;

    TableVersionRow() {}

    TableVersionRow(
            AssumptionRow assumption,
            Lineage.TableRef table,
            TableColumns content,
            @Nullable ReviewRow review,
            LocalDate effective) {
        this.tableId = table.table();
        this.version = table.version();
        this.basisId = assumption.id;
        this.mainVersion = assumption.tableVersion;
        this.publishedAt = Database.now();
        this.effective = effective;
        this.review = review;
        this.content = content;
    }

    /** Its name as a variant; empty for a main table. */
    Optional<String> variant() {
        return tableId.equals(basisId) ? Optional.empty() : Optional.of(tableId.substring(basisId.length() + 1));
    }

    TableVersion view(@Nullable RateGrid rates) {
        TableVersion.Reason reason = review == null
                ? new TableVersion.Reason(null, List.of(), null, "the basis's first table")
                : new TableVersion.Reason(
                        review.id, Cause.kindsOf(review.readCauses()), review.decidedBy, String.valueOf(review.reason));
        return new TableVersion(
                tableId,
                version,
                version == 1 ? null : version - 1,
                variant().isEmpty() ? null : new Lineage.TableRef(basisId, mainVersion),
                effective,
                publishedAt,
                content.sha256(),
                reason,
                content.readLineage(),
                content.readHeadline(),
                content.readProvenance().notes(),
                rates);
    }
}
