package dev.graunt.pipeline.analysis;

import dev.graunt.actuarial.experience.WaitingYear;
import dev.graunt.actuarial.improvement.HeatMap;
import dev.graunt.format.Json;
import dev.graunt.pipeline.intake.RevisionId;
import dev.graunt.platform.database.Page;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the stored analyses. Every method runs in the caller's transaction. */
@ApplicationScoped
public class Analyses {
    /**
     * What holds a population's analysis back.
     *
     * @param failure why the analysis failed, if it did
     */
    public record Obstacles(
            String population,
            List<WaitingYear> waiting,
            @Nullable String failure) {}

    private final EntityManager entities;

    Analyses(EntityManager entities) {
        this.entities = entities;
    }

    /** Whether these revisions, as {@link Populations#latest} lists them, need no further analysis. */
    public boolean covers(List<RevisionId> revisions) {
        RevisionId own = revisions.get(0);
        return own.revision() == 0 || column("revisions", own.population()).equals(Optional.of(Json.write(revisions)));
    }

    public Optional<Analysis> latest(String population) {
        return column("results", population).map(json -> Json.read("a stored analysis", json, Analysis.class));
    }

    public List<HeatMap> heatMaps(String population) {
        return column("heatMaps", population)
                .map(json -> List.of(Json.read("stored heat maps", json, HeatMap[].class)))
                .orElse(List.of());
    }

    public List<WaitingYear> waiting(String population) {
        return waitingIn(column("waiting", population).orElse(null));
    }

    /** The populations that have years waiting, or whose analysis failed, and whose id holds a text. */
    public Page<Obstacles> obstacles(String text, Page.Request page) {
        record Found(
                String population,
                @Nullable String waiting,
                @Nullable String failure) {}
        return page.of(
                entities.createQuery("""
                        select population, waiting, failure from AnalysisRow
                        where (waiting is not null or failure is not null) and population ilike :text escape '!'
                        order by population""", Found.class).setParameter("text", Page.Request.containing(text)),
                found -> new Obstacles(found.population(), waitingIn(found.waiting()), found.failure()));
    }

    private static List<WaitingYear> waitingIn(@Nullable String json) {
        return json == null ? List.of() : List.of(Json.read("stored waiting years", json, WaitingYear[].class));
    }

    /** One column at a time, since the heat maps alone can take megabytes. */
    private Optional<String> column(String name, String population) {
        return Optional.ofNullable(
                entities.createQuery("select " + name + " from AnalysisRow where population = ?1", String.class)
                        .setParameter(1, population)
                        .getSingleResultOrNull());
    }
}
