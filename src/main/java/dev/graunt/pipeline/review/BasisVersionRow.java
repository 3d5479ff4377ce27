package dev.graunt.pipeline.review;

import dev.graunt.basis.Basis;
import dev.graunt.format.TextFile;
import dev.graunt.format.basis.BasisFile;
import dev.graunt.platform.database.Database;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.hibernate.annotations.Immutable;

/** One version of a basis file, kept word for word. */
@Entity
@Table(name = "basis_version")
@Immutable
class BasisVersionRow {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    long id;

    String tableId;
    int version;
    String yaml;
    String appliedBy;
    Instant appliedAt;

    BasisVersionRow() {}

    BasisVersionRow(AssumptionRow assumption, String yaml, String by) {
        this.tableId = assumption.id;
        this.version = assumption.basisVersion;
        this.yaml = yaml;
        this.appliedBy = by;
        this.appliedAt = Database.now();
    }

    Basis basis() {
        return BasisFile.read(new TextFile("basis " + tableId + " version " + version, yaml));
    }

    BasisVersion view() {
        return new BasisVersion(tableId, version, appliedBy, appliedAt, yaml);
    }
}
