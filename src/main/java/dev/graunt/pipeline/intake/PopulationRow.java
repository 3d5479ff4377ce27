package dev.graunt.pipeline.intake;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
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

    PopulationRow() {}

    PopulationRow(String id) {
        this.id = id;
    }
}
