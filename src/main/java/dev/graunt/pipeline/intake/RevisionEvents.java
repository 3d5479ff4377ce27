package dev.graunt.pipeline.intake;

import dev.graunt.format.Json;
import dev.graunt.platform.kafka.Envelopes;
import dev.graunt.platform.kafka.Topic;
import dev.graunt.platform.outbox.Refill;
import io.cloudevents.CloudEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import java.util.List;

/** The event that announces a revision. */
@ApplicationScoped
class RevisionEvents implements Refill {
    private final EntityManager entities;

    RevisionEvents(EntityManager entities) {
        this.entities = entities;
    }

    static CloudEvent of(RevisionRow row) {
        return Envelopes.event(
                "graunt.experience.revised.v1",
                "urn:graunt:intake",
                row.population + "/" + row.number,
                row.madeAt,
                Json.bytes(row.view()));
    }

    @Override
    public Topic topic() {
        return IntakeStage.REVISIONS;
    }

    @Override
    public List<Stored> after(long position, int most) {
        return entities.createQuery("from RevisionRow where id > ?1 order by id", RevisionRow.class)
                .setParameter(1, position)
                .setMaxResults(most)
                .getResultStream()
                .map(row -> new Stored(row.id, row.population, of(row)))
                .toList();
    }
}
