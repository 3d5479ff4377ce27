package dev.graunt.platform.outbox;

import dev.graunt.platform.database.Database;
import dev.graunt.platform.kafka.Topic;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.hibernate.annotations.Immutable;

/** An event that has not been sent yet. */
@Entity
@Table(name = "outbox")
@Immutable
class OutboxRow {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    long id;

    String topic;
    String eventKey;
    byte[] body;
    Instant createdAt;

    OutboxRow() {}

    OutboxRow(Topic topic, String key, byte[] body) {
        this.topic = topic.name();
        this.eventKey = key;
        this.body = body;
        this.createdAt = Database.now();
    }
}
