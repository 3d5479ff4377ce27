package dev.graunt.platform.outbox;

import dev.graunt.platform.kafka.Broker;
import dev.graunt.platform.kafka.Envelopes;
import dev.graunt.platform.kafka.OutgoingEvent;
import io.quarkus.arc.All;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jboss.logging.Logger;

/**
 * Notices that a topic is not the one that was written to, and fills it again. Its progress is stored, so any instance
 * can go on with it. Every method runs in the caller's transaction, which holds the relay's lock.
 */
@ApplicationScoped
class LostTopics {
    private static final Logger LOG = Logger.getLogger(LostTopics.class);
    private static final int EVENTS_AT_ONCE = 16;

    private final EntityManager entities;
    private final Broker broker;
    private final Map<String, Refill> refills;

    LostTopics(EntityManager entities, Broker broker, @All List<Refill> refills) {
        this.entities = entities;
        this.broker = broker;
        this.refills = refills.stream()
                .collect(Collectors.toMap(refill -> refill.topic().name(), refill -> refill));
    }

    void compare(String topic, String kafkaId) {
        TopicRow row = entities.find(TopicRow.class, topic);
        if (row == null) {
            row = new TopicRow(topic, kafkaId);
            entities.persist(row);
        } else if (row.kafkaId.equals(kafkaId)) {
            return;
        } else {
            LOG.warnf(
                    refills.containsKey(topic)
                            ? "%s was lost, and is being filled again from the database"
                            : "%s was lost. What had not been read from it must be sent again",
                    topic);
        }
        Refill refill = refills.get(topic);
        row.kafkaId = kafkaId;
        row.refilledThrough = refill == null || refill.after(0, 1).isEmpty() ? null : 0L;
    }

    /** Sends a few more events of a topic that is being filled. False if there is no such topic. */
    boolean refillSome() {
        TopicRow row = entities.createQuery(
                        "from TopicRow where refilledThrough is not null order by name", TopicRow.class)
                .setMaxResults(1)
                .getSingleResultOrNull();
        if (row == null) {
            return false;
        }
        List<Refill.Stored> next = Objects.requireNonNull(refills.get(row.name))
                .after(Objects.requireNonNull(row.refilledThrough), EVENTS_AT_ONCE);
        for (Refill.Stored stored : next) {
            broker.send(List.of(new OutgoingEvent(row.name, stored.key(), Envelopes.write(stored.event()))));
            row.refilledThrough = stored.position();
        }
        if (next.isEmpty()) {
            row.refilledThrough = null;
            LOG.infof("%s is whole again", row.name);
        }
        return true;
    }
}
