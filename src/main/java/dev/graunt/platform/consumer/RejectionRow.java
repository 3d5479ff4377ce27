package dev.graunt.platform.consumer;

import dev.graunt.platform.database.Database;
import io.cloudevents.CloudEvent;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.hibernate.annotations.Immutable;
import org.jspecify.annotations.Nullable;

/** A record that was set aside, kept whole. */
@Entity
@Table(name = "rejection")
@Immutable
class RejectionRow {
    private static final int LONGEST_TEXT = 2000;

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    long id;

    String stage;
    String topic;
    int kafkaPartition;
    long kafkaOffset;

    /** Tells this record from one at the same position in a topic that was lost and made again. */
    long kafkaTimestamp;

    @Nullable
    String eventSource;

    @Nullable
    String eventId;

    String reason;
    byte[] payload;
    Instant rejectedAt;

    RejectionRow() {}

    RejectionRow(Stage stage, ConsumerRecord<byte[], byte[]> record, @Nullable CloudEvent event, String reason) {
        this.stage = stage.name();
        this.topic = record.topic();
        this.kafkaPartition = record.partition();
        this.kafkaOffset = record.offset();
        this.kafkaTimestamp = record.timestamp();
        this.eventSource = event == null ? null : storable(event.getSource().toString());
        this.eventId = event == null ? null : storable(event.getId());
        this.reason = storable(reason);
        this.payload = record.value() == null ? new byte[0] : record.value();
        this.rejectedAt = Database.now();
    }

    /** The text comes from a bad event, so it may be huge, or hold what PostgreSQL or a terminal cannot take. */
    private static String storable(String text) {
        String cut = text.length() <= LONGEST_TEXT
                ? text
                : text.substring(0, LONGEST_TEXT / 2) + " ... " + text.substring(text.length() - LONGEST_TEXT / 2);
        return cut.replaceAll("[\\p{Cc}\\p{Cs}]", " ");
    }

    Rejection view() {
        return new Rejection(id, stage, topic, kafkaPartition, kafkaOffset, eventSource, eventId, reason, rejectedAt);
    }
}
