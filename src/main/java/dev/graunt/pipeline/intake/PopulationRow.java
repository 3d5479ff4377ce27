package dev.graunt.pipeline.intake;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A population, with the number and the reference of its latest revision. */
@Entity
@Table(name = "population")
class PopulationRow {
    @Id
    String id;

    int revision;

    @Nullable
    String reference;

    /** No report of it is dated later than this. */
    Instant newestReleased;

    /** No report of it has a later event time than this. */
    Instant newestTime;

    PopulationRow() {}

    PopulationRow(String id) {
        this.id = id;
        this.newestReleased = Instant.MIN;
        this.newestTime = Instant.MIN;
    }

    /** Whether reports of this date, sent at this time or later, outrank all that have counted so far. */
    boolean isOutrankedBy(Instant released, Instant time) {
        return released.isAfter(newestReleased) || (released.equals(newestReleased) && time.isAfter(newestTime));
    }

    void count(Instant released, Instant time) {
        newestReleased = Collections.max(List.of(newestReleased, released));
        newestTime = Collections.max(List.of(newestTime, time));
    }
}
