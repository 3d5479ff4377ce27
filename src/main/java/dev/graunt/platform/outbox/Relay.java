package dev.graunt.platform.outbox;

import dev.graunt.platform.RefusedException;
import dev.graunt.platform.database.Database;
import dev.graunt.platform.kafka.Broker;
import dev.graunt.platform.kafka.OutgoingEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Moves the outbox's rows to Kafka. A row stays until Kafka has confirmed it, so one that commits late is not passed
 * over, and a crash can only repeat an event.
 */
@ApplicationScoped
public class Relay {
    /** Events can be 1 MB each. */
    private static final int ROWS_AT_ONCE = 32;

    private final Database database;
    private final EntityManager entities;
    private final Broker broker;
    private final Semaphore commits = new Semaphore(0);

    private final LostTopics lostTopics;

    Relay(Database database, EntityManager entities, Broker broker, LostTopics lostTopics) {
        this.lostTopics = lostTopics;
        this.database = database;
        this.entities = entities;
        this.broker = broker;
    }

    /** Ends the current wait. */
    public void wake() {
        commits.release();
    }

    /** Sends what waits, or else waits for a commit. It looks again after a second, for rows of a dead instance. */
    public void step() throws InterruptedException {
        List<RefusedException> refusals = new ArrayList<>();
        boolean found = database.write(() -> sendOldest(refusals::add));
        // Only now, so that the events which Kafka did take are not sent again at every retry.
        if (!refusals.isEmpty()) {
            throw refusals.get(0);
        }
        if (!found && commits.tryAcquire(1, TimeUnit.SECONDS)) {
            commits.drainPermits();
        }
    }

    /** Has any topic filled again whose id is not the one that it had. */
    public void checkTopics(Map<String, String> kafkaIds) {
        database.change(() -> {
            takeTurn();
            kafkaIds.forEach(lostTopics::compare);
        });
    }

    /** One relay works at a time. If its instance freezes, the database ends its turn, as no send takes that long. */
    private void takeTurn() {
        entities.createNativeQuery("set local idle_in_transaction_session_timeout = '60s'")
                .executeUpdate();
        database.lock("outbox");
    }

    private boolean sendOldest(Consumer<RefusedException> refused) {
        takeTurn();
        // Old events go before new ones.
        if (lostTopics.refillSome()) {
            return true;
        }
        List<OutboxRow> oldest = entities.createQuery("from OutboxRow order by id", OutboxRow.class)
                .setMaxResults(ROWS_AT_ONCE)
                .getResultList();
        // One event of a key at a time: if an earlier one failed while a later one got through, order would be lost.
        Set<List<String>> keys = new HashSet<>();
        List<OutboxRow> wave = oldest.stream()
                .filter(row -> keys.add(List.of(row.topic, row.eventKey)))
                .toList();
        if (wave.isEmpty()) {
            return false;
        }
        try {
            broker.send(
                    wave.stream()
                            .map(row -> new OutgoingEvent(row.topic, row.eventKey, row.body))
                            .toList(),
                    index -> entities.remove(wave.get(index)));
        } catch (RefusedException e) {
            refused.accept(e);
        }
        return true;
    }
}
