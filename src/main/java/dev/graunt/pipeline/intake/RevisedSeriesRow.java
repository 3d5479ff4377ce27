package dev.graunt.pipeline.intake;

import dev.graunt.actuarial.experience.Series;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.Table;

/** A series as it stands from one revision on, until a later one replaces it. Its figures never change. */
@Entity
@Table(name = "revised_series")
class RevisedSeriesRow {
    /** The {@code replacedIn} of a series that still stands. */
    static final int NEVER = Integer.MAX_VALUE;

    @Id
    @GeneratedValue
    @SequenceGenerator(sequenceName = "series_id", allocationSize = 1000)
    long id;

    String population;
    int revision;
    int replacedIn = NEVER;

    @Embedded
    SeriesColumns series;

    RevisedSeriesRow() {}

    RevisedSeriesRow(RevisionId from, Series series) {
        this.population = from.population();
        this.revision = from.revision();
        this.series = SeriesColumns.of(series);
    }
}
