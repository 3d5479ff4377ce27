package dev.graunt.pipeline.review;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.type.TypeReference;
import dev.graunt.basis.Basis;
import dev.graunt.format.Json;
import dev.graunt.format.TextFile;
import dev.graunt.format.basis.BasisSource;
import dev.graunt.platform.database.Database;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Map;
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

    /** The files that it names, as JSON. */
    String files;

    String appliedBy;
    Instant appliedAt;

    BasisVersionRow() {}

    BasisVersionRow(AssumptionRow assumption, BasisSource source, String by) {
        this.tableId = assumption.id;
        this.version = assumption.basisVersion;
        this.yaml = source.yaml().text();
        this.files = Json.write(source.files());
        this.appliedBy = by;
        this.appliedAt = Database.now();
    }

    Basis basis() {
        return new BasisSource(new TextFile("basis " + tableId + " version " + version, yaml), readFiles()).basis();
    }

    boolean holds(BasisSource source) {
        return yaml.equals(source.yaml().text()) && readFiles().equals(source.files());
    }

    private Map<String, String> readFiles() {
        return Json.read("stored files", files.getBytes(UTF_8), new TypeReference<Map<String, String>>() {});
    }

    BasisVersion view() {
        return new BasisVersion(tableId, version, appliedBy, appliedAt, yaml, readFiles());
    }
}
