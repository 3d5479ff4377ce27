package dev.graunt.pipeline.intake;

import dev.graunt.actuarial.experience.Series;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.Table;
import org.hibernate.annotations.Immutable;

/** A series as an event reported it. */
@Entity
@Table(name = "reported_series")
@Immutable
class ReportedSeriesRow {
    @Id
    @GeneratedValue
    @SequenceGenerator(sequenceName = "series_id", allocationSize = 1000)
    long id;

    @ManyToOne(fetch = FetchType.LAZY)
    ReportRow report;

    String population;

    @Embedded
    SeriesColumns series;

    ReportedSeriesRow() {}

    ReportedSeriesRow(ReportRow report, Series series) {
        this.report = report;
        this.population = report.population;
        this.series = SeriesColumns.of(series);
    }
}
