package dev.graunt.platform.outbox;

import dev.graunt.platform.kafka.Envelopes;
import dev.graunt.platform.kafka.Topic;
import io.cloudevents.CloudEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.util.Collection;

/** Where a stage puts its outgoing events. */
@ApplicationScoped
public class Outbox {
    private final EntityManager entities;
    private final TransactionSynchronizationRegistry transaction;
    private final Relay relay;

    Outbox(EntityManager entities, TransactionSynchronizationRegistry transaction, Relay relay) {
        this.entities = entities;
        this.transaction = transaction;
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
        transaction.registerInterposedSynchronization(new Synchronization() {
            @Override
            public void beforeCompletion() {
                // Only a commit that has happened matters.
            }

            @Override
            public void afterCompletion(int status) {
                if (status == Status.STATUS_COMMITTED) {
                    relay.wake();
                }
            }
        });
    }

    /** The number of events that wait to be sent. */
    public long unsent() {
        return entities.createQuery("select count(*) from OutboxRow", Long.class)
                .getSingleResult();
    }

    /** Whether every event with one of these keys has reached Kafka. */
    public boolean hasSentAll(Collection<String> keys) {
        return entities.createQuery("select count(*) from OutboxRow where eventKey in :keys", Long.class)
                        .setParameter("keys", keys)
                        .getSingleResult()
                == 0;
    }
}
