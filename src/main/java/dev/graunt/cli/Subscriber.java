package dev.graunt.cli;

import dev.graunt.actuarial.experience.Ids;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.format.InputException;
import dev.graunt.format.Json;
import dev.graunt.pipeline.review.TableVersion;
import dev.graunt.platform.kafka.BadEventException;
import dev.graunt.platform.kafka.Envelopes;
import dev.graunt.platform.kafka.KafkaSettings;
import io.cloudevents.CloudEvent;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/**
 * What a valuation service does: reads the tables' topic from its start, with no consumer group, skips duplicates, and
 * checks each table against its hash. It needs nothing but Kafka.
 */
final class Subscriber implements AutoCloseable {
    private static final Duration CONNECTING = Duration.ofSeconds(15);

    /** A version that matched its hash. */
    record Received(TableVersion version, MortalityTable table) {}

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Consumer<String> warnings;
    private final Set<List<Object>> seen = new HashSet<>();
    private final Map<TopicPartition, Long> endAtStart;

    Subscriber(KafkaSettings kafka, Consumer<String> warnings) {
        this.warnings = warnings;
        this.consumer = kafka.consumer(Map.of(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, "5"));
        String topic = TableVersion.TOPIC.name();
        List<TopicPartition> partitions = consumer.partitionsFor(topic, CONNECTING).stream()
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .toList();
        if (partitions.isEmpty()) {
            consumer.close();
            throw new CommandFailure(
                    "Kafka at " + kafka.servers() + " has no topic " + topic + "; start Graunt on it first");
        }
        consumer.assign(partitions);
        endAtStart = consumer.endOffsets(partitions, CONNECTING);
    }

    /** The versions that arrive within this time, and have not been seen before. */
    List<Received> poll(Duration wait) {
        List<Received> received = new ArrayList<>();
        for (ConsumerRecord<byte[], byte[]> record : consumer.poll(wait)) {
            String place = record.topic() + "-" + record.partition() + "@" + record.offset();
            try {
                CloudEvent event = Envelopes.read(record);
                if (event.getType().equals(TableVersion.EVENT_TYPE)) {
                    TableVersion version = Json.read("its data", Envelopes.data(event), TableVersion.class);
                    MortalityTable table = version.checkedTable();
                    // The id goes into a file's name.
                    if (seen.add(List.of(Ids.check(String.valueOf(version.table())), version.version()))) {
                        received.add(new Received(version, table));
                    }
                }
            } catch (BadEventException | InputException | IllegalArgumentException e) {
                warnings.accept("skipped " + place + ": " + e.getMessage());
            }
        }
        return received;
    }

    /** Whether it has read all that had been published when it began. */
    boolean hasCaughtUp() {
        return endAtStart.entrySet().stream().allMatch(end -> consumer.position(end.getKey()) >= end.getValue());
    }

    @Override
    public void close() {
        consumer.close();
    }
}
