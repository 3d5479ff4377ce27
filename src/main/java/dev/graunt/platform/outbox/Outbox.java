package dev.graunt.platform.outbox;

import dev.graunt.platform.database.Database;
import dev.graunt.platform.kafka.Envelopes;
import dev.graunt.platform.kafka.Topic;
import io.cloudevents.CloudEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;

/** Where a stage puts its outgoing events. */
@ApplicationScoped
public class Outbox {
    private final EntityManager entities;
    private final Database database;
    private final Relay relay;

    Outbox(EntityManager entities, Database database, Relay relay) {
        this.entities = entities;
        this.database = database;
        this.relay = relay;
    }

    /**
     * Sends the event if, and when, the current transaction commits. Events of one key leave in the order of their
     * commits, provided that the caller holds that key's lock.
     *
     * @throws EventTooLargeException before anything is committed
     */
    public void add(Topic topic, String key, CloudEvent event) {
        entities.persist(new OutboxRow(topic, key, Envelopes.write(event)));
        database.afterCommit(relay::wake);
    }

    /** The number of events that wait to be sent. */
    public long unsent() {
        return entities.createQuery("select count(*) from OutboxRow", Long.class)
                .getSingleResult();
    }

    /** How long the oldest of them has waited. */
    public Duration age() {
        return entities.createQuery("select createdAt from OutboxRow order by id", Instant.class)
                .setMaxResults(1)
                .getResultStream()
                .findFirst()
                .map(created -> Duration.between(created, Database.now()))
                .orElse(Duration.ZERO);
    }

    /** Whether every event with one of these keys has reached Kafka. */
    public boolean hasSentAll(Collection<String> keys) {
        return entities.createQuery("select count(*) from OutboxRow where eventKey in :keys", Long.class)
                        .setParameter("keys", keys)
                        .getSingleResult()
                == 0;
    }
}
