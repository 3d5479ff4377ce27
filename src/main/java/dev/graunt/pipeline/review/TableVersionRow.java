package dev.graunt.pipeline.review;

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
import java.time.ZoneOffset;
import java.util.List;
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
    LocalDate effective;
    Instant publishedAt;

    /** Null for a first table. */
    @ManyToOne
    @Nullable
    ReviewRow review;

    @Embedded
    TableColumns content;

    TableVersionRow() {}

    TableVersionRow(AssumptionRow assumption, TableColumns content, @Nullable ReviewRow review) {
        this.tableId = assumption.id;
        this.version = assumption.tableVersion;
        this.publishedAt = Database.now();
        this.effective = LocalDate.ofInstant(publishedAt, ZoneOffset.UTC);
        this.review = review;
        this.content = content;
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
                effective,
                publishedAt,
                content.sha256(),
                reason,
                content.readLineage(),
                content.readHeadline(),
                rates);
    }
}
