package dev.graunt.pipeline.analysis;

import dev.graunt.format.Json;
import dev.graunt.pipeline.intake.RevisionId;
import dev.graunt.platform.kafka.Envelopes;
import dev.graunt.platform.kafka.Topic;
import dev.graunt.platform.outbox.Refill;
import io.cloudevents.CloudEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The event that announces an analysis. Only each population's latest can be made again. */
@ApplicationScoped
class AnalysisEvents implements Refill {
    private final EntityManager entities;

    AnalysisEvents(EntityManager entities) {
        this.entities = entities;
    }

    static CloudEvent of(Analysis analysis) {
        String id = analysis.revisions().stream()
                .map(one -> one.population() + "/" + one.revision())
                .collect(Collectors.joining("/"));
        return Envelopes.event(AnalysisStage.COMPLETED, "urn:graunt:analysis", id, Json.bytes(analysis.inBrief()));
    }

    @Override
    public Topic topic() {
        return AnalysisStage.ANALYSES;
    }

    /** A position is a rank by name. A new population can only shift the ranks so that one is sent twice. */
    @Override
    public List<Stored> after(long position, int most) {
        record Found(String revisions, @Nullable String results) {}
        List<Stored> events = new ArrayList<>();
        for (Found found : entities.createQuery(
                        "select revisions, results from AnalysisRow order by population", Found.class)
                .setFirstResult((int) position)
                .setMaxResults(most)
                .getResultList()) {
            String results = found.results();
            Analysis analysis = results == null
                    ? Analysis.empty(List.of(Json.read("stored revisions", found.revisions(), RevisionId[].class)))
                    : Json.read("a stored analysis", results, Analysis.class);
            events.add(new Stored(position + events.size() + 1, analysis.population(), of(analysis)));
        }
        return events;
    }
}
