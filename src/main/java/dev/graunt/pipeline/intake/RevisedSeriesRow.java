package dev.graunt.pipeline.intake;

import dev.graunt.actuarial.experience.Series;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.Table;
import org.hibernate.annotations.Immutable;

/** A series as it stands from one revision on, until a later row with the same key takes over. */
@Entity
@Table(name = "revised_series")
@Immutable
class RevisedSeriesRow {
    @Id
    @GeneratedValue
    @SequenceGenerator(sequenceName = "series_id", allocationSize = 1000)
    long id;

    String population;
    int revision;

    @Embedded
    SeriesColumns series;

    RevisedSeriesRow() {}

    RevisedSeriesRow(RevisionId from, Series series) {
        this.population = from.population();
        this.revision = from.revision();
        this.series = SeriesColumns.of(series);
    }
}
