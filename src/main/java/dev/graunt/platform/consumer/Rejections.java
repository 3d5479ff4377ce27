package dev.graunt.platform.consumer;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.graunt.platform.RefusedException;
import dev.graunt.platform.database.Database;
import dev.graunt.platform.database.Page;
import dev.graunt.platform.kafka.Envelopes;
import dev.graunt.platform.kafka.Topic;
import dev.graunt.platform.outbox.Outbox;
import dev.graunt.platform.outbox.Refill;
import io.cloudevents.CloudEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Keeps the events that were set aside, and announces each once. */
@ApplicationScoped
public class Rejections implements Refill {
    static final Topic TOPIC = Topic.keptForDays("graunt.rejections.v1", 365);

    private static final Logger LOG = Logger.getLogger(Rejections.class);

    private final Database database;
    private final EntityManager entities;
    private final Outbox outbox;
    private final ObjectMapper json;

    Rejections(Database database, EntityManager entities, Outbox outbox, ObjectMapper json) {
        this.database = database;
        this.entities = entities;
        this.outbox = outbox;
        this.json = json;
    }

    void setAside(Stage stage, ConsumerRecord<byte[], byte[]> record, @Nullable CloudEvent event, String reason) {
        database.change(() -> {
            database.lock("rejection", record.topic());
            if (isKnown(record)) {
                return;
            }
            RejectionRow row = new RejectionRow(stage, record, event, reason);
            entities.persist(row);
            outbox.add(TOPIC, row.topic, event(row));
            LOG.warnf("Set aside %s-%d@%d: %s", row.topic, row.kafkaPartition, row.kafkaOffset, row.reason);
        });
    }

    private CloudEvent event(RejectionRow row) {
        byte[] data = json.valueToTree(row.view()).toString().getBytes(UTF_8);
        return Envelopes.event(
                "graunt.event.rejected.v1", "urn:graunt:" + row.stage, "rejection/" + row.id, row.rejectedAt, data);
    }

    @Override
    public Topic topic() {
        return TOPIC;
    }

    @Override
    public List<Stored> after(long position, int most) {
        return entities.createQuery("from RejectionRow where id > ?1 order by id", RejectionRow.class)
                .setParameter(1, position)
                .setMaxResults(most)
                .getResultStream()
                .map(row -> new Stored(row.id, row.topic, event(row)))
                .toList();
    }

    private boolean isKnown(ConsumerRecord<byte[], byte[]> record) {
        return entities.createQuery("""
                        select count(*) from RejectionRow
                        where topic = ?1 and kafkaPartition = ?2
                          and kafkaOffset = ?3 and kafkaTimestamp = ?4""", Long.class)
                        .setParameter(1, record.topic())
                        .setParameter(2, record.partition())
                        .setParameter(3, record.offset())
                        .setParameter(4, record.timestamp())
                        .getSingleResult()
                > 0;
    }

    /** Newest first. */
    public Page<Rejection> list(Page.Request page) {
        return database.read(() -> page.of(entities.createQuery("""
                        select id, stage, topic, kafkaPartition, kafkaOffset, eventSource, eventId, reason, rejectedAt
                        from RejectionRow order by id desc""", Rejection.class), rejection -> rejection));
    }

    /** The record's value, byte for byte. */
    public byte[] payload(long rejection) {
        return database.read(() -> Optional.ofNullable(entities.find(RejectionRow.class, rejection))
                .orElseThrow(() -> RefusedException.notFound("there is no rejection " + rejection))
                .payload);
    }
}
