package dev.graunt.pipeline.intake;

import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import java.time.Instant;
import org.hibernate.annotations.Immutable;
import org.jspecify.annotations.Nullable;

/** An experience event that was taken in. */
@Entity
@Table(name = "report")
@Immutable
class ReportRow {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    long id;

    String source;
    String eventId;
    String digest;
    Instant eventTime;
    Instant released;

    @ManyToOne(fetch = FetchType.LAZY)
    ReleaseRow release;

    int part;
    String population;

    @Nullable
    String reference;

    ReportRow() {}

    ReportRow(ExperienceReport report, String digest, ReleaseRow release) {
        this.source = report.source();
        this.eventId = report.id();
        this.digest = digest;
        this.eventTime = report.time();
        this.released = report.released();
        this.release = release;
        this.part = report.part().part();
        this.population = report.population();
        this.reference = report.reference();
    }
}
