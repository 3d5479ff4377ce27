package dev.graunt.pipeline.intake;

import dev.graunt.platform.database.Database;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import org.hibernate.annotations.Immutable;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.jspecify.annotations.Nullable;

/** A population's experience at one moment, and what made it differ from the moment before. */
@Entity
@Table(name = "revision")
@Immutable
class RevisionRow {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    long id;

    String population;
    int number;

    @Nullable
    String reference;

    @ManyToOne(fetch = FetchType.LAZY)
    ReleaseRow release;

    boolean withdrawal;

    @JdbcTypeCode(SqlTypes.ARRAY)
    List<Integer> years;

    int added;
    int replaced;
    Instant madeAt;

    RevisionRow() {}

    RevisionRow(PopulationRow revised, ReleaseRow release, Changes changes) {
        this.population = revised.id;
        this.number = revised.revision;
        this.reference = revised.reference;
        this.release = release;
        this.withdrawal = release.withdrawnAt != null;
        this.years = changes.years();
        this.added = changes.added();
        this.replaced = changes.replaced();
        this.madeAt = Database.now();
    }

    Revision view() {
        return new Revision(population, number, reference, release.id, withdrawal, years, added, replaced, madeAt);
    }
}
