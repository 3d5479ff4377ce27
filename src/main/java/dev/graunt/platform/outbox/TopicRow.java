package dev.graunt.platform.outbox;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;

/** A topic as it was last seen. */
@Entity
@Table(name = "topic")
class TopicRow {
    @Id
    String name;

    String kafkaId;

    /** Null unless it is being filled again. */
    @Nullable
    Long refilledThrough;

    TopicRow() {}

    TopicRow(String name, String kafkaId) {
        this.name = name;
        this.kafkaId = kafkaId;
    }
}
