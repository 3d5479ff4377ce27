package dev.graunt.platform.consumer;

import dev.graunt.platform.RefusedException;
import dev.graunt.platform.kafka.BadEventException;
import dev.graunt.platform.kafka.Broker;
import dev.graunt.platform.kafka.Envelopes;
import dev.graunt.platform.kafka.Topic;
import io.cloudevents.CloudEvent;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;

/** Looks ahead at the events that a stage has yet to read, as far as the database knows. It moves no position. */
@ApplicationScoped
public class Unread {
    private static final Logger LOG = Logger.getLogger(Unread.class);
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final Broker broker;
    private final ReadPositions positions;

    Unread(Broker broker, ReadPositions positions) {
        this.broker = broker;
        this.positions = positions;
    }

    /**
     * Shows each one, up to the topic's present end.
     *
     * @throws RefusedException if Kafka does not deliver them all
     */
    public void forEach(String stage, Topic topic, Consumer<CloudEvent> look) {
        String topicId = broker.topicIds().get(topic.name());
        if (topicId == null) {
            throw unreadable(topic);
        }
        try (KafkaConsumer<byte[], byte[]> consumer = broker.settings()
                .consumer(Map.of(
                        ConsumerConfig.FETCH_MAX_BYTES_CONFIG,
                        Integer.toString(4 << 20),
                        ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG,
                        "10"))) {
            List<PartitionInfo> partitions = consumer.partitionsFor(topic.name(), PATIENCE);
            if (partitions.isEmpty()) {
                throw unreadable(topic);
            }
            for (PartitionInfo one : partitions) {
                TopicPartition partition = new TopicPartition(topic.name(), one.partition());
                consumer.assign(List.of(partition));
                consumer.seek(partition, positions.next(stage, topicId, one.partition()));
                if (!readsToTheEnd(consumer, partition, look)) {
                    throw unreadable(topic);
                }
            }
        } catch (KafkaException e) {
            throw RefusedException.unavailable(topic.name() + " cannot be read: " + e.getMessage(), e);
        }
    }

    private static boolean readsToTheEnd(
            KafkaConsumer<byte[], byte[]> consumer, TopicPartition partition, Consumer<CloudEvent> look) {
        long end = consumer.endOffsets(List.of(partition), PATIENCE).getOrDefault(partition, 0L);
        for (long from = consumer.position(partition); from < end; from = consumer.position(partition)) {
            ConsumerRecords<byte[], byte[]> records = consumer.poll(PATIENCE);
            if (consumer.position(partition) == from) {
                return false;
            }
            for (ConsumerRecord<byte[], byte[]> record : records) {
                try {
                    look.accept(Envelopes.read(record));
                } catch (BadEventException e) {
                    LOG.debug("The stage will set this event aside when it gets there", e);
                }
            }
        }
        return true;
    }

    private static RefusedException unreadable(Topic topic) {
        return RefusedException.unavailable(topic.name() + " cannot be read yet", null);
    }
}
