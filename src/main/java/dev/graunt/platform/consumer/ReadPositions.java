package dev.graunt.platform.consumer;

import dev.graunt.platform.database.Database;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import java.util.Map;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * How far each stage has read, as the database knows it. A stage resumes from the earlier of this and Kafka's offset,
 * so it reads again whatever a restored database lacks. Topics go by their ids, so a topic that was made anew is read
 * from its start.
 */
@ApplicationScoped
class ReadPositions {
    private final Database database;
    private final EntityManager entities;

    ReadPositions(Database database, EntityManager entities) {
        this.database = database;
        this.entities = entities;
    }

    long next(String stage, String topicId, int partition) {
        String sql = """
                select coalesce(max(next_offset), 0) from read_position
                where stage = ? and topic_id = ? and kafka_partition = ?""";
        return database.write(() -> database.select(sql, row -> row.getLong(1), stage, topicId, partition))
                .get(0);
    }

    void save(Stage stage, Map<String, String> topicIds, Map<TopicPartition, OffsetAndMetadata> next) {
        database.change(() -> {
            // To lose this in a crash only repeats some events.
            entities.createNativeQuery("set local synchronous_commit = off").executeUpdate();
            next.forEach((partition, offset) -> entities.createNativeQuery("""
                            insert into read_position values (?1, ?2, ?3, ?4)
                            on conflict (stage, topic_id, kafka_partition) do update set next_offset = ?4""")
                    .setParameter(1, stage.name())
                    .setParameter(2, topicIds.get(partition.topic()))
                    .setParameter(3, partition.partition())
                    .setParameter(4, offset.offset())
                    .executeUpdate());
        });
    }
}
