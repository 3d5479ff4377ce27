package dev.graunt.pipeline.analysis;

import dev.graunt.format.Json;
import dev.graunt.pipeline.intake.RevisionId;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A population's latest analysis. Earlier ones are not kept: any can be computed again from its revisions. */
@Entity
@Table(name = "analysis")
class AnalysisRow {
    @Id
    String population;

    /** The revisions that were analysed, as JSON. */
    String revisions;

    /** The results, as JSON; null where the analysis failed. */
    @Nullable
    String results;

    @Nullable
    String heatMaps;

    /** The years that wait, as JSON; null where none does. */
    @Nullable
    String waiting;

    @Nullable
    String failure;

    AnalysisRow() {}

    AnalysisRow(List<RevisionId> revisions) {
        this.population = revisions.get(0).population();
        this.revisions = Json.write(revisions);
    }
}
