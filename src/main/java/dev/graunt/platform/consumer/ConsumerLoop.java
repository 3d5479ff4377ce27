package dev.graunt.platform.consumer;

import dev.graunt.platform.Causes;
import dev.graunt.platform.PipelineConfig;
import dev.graunt.platform.kafka.BadEventException;
import dev.graunt.platform.kafka.Broker;
import dev.graunt.platform.kafka.Envelopes;
import dev.graunt.platform.kafka.Topic;
import io.cloudevents.CloudEvent;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.StreamSupport;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.WakeupException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Hands a stage its records, and commits their offsets after the stage has committed their effects. */
final class ConsumerLoop implements Step, ConsumerRebalanceListener {
    private static final Logger LOG = Logger.getLogger(ConsumerLoop.class);
    private static final Duration POLL = Duration.ofSeconds(1);

    /** Larger events gain nothing from sharing a transaction, and would hold its locks for long. */
    private static final int MOST_BYTES_TOGETHER = 1 << 20;

    private final Stage stage;
    private final Broker broker;
    private final Rejections rejections;
    private final ReadPositions positions;
    private final Map<String, String> settings = new HashMap<>();
    /** Those that are assigned, but paused until the database has said where to resume. */
    private final Set<TopicPartition> unplaced = new HashSet<>();

    /** How far it has dealt with each partition, until that is committed. */
    private final Map<TopicPartition, OffsetAndMetadata> done = new HashMap<>();

    private Map<String, String> topicIds = Map.of();
    private volatile @Nullable KafkaConsumer<byte[], byte[]> consumer;
    private volatile boolean stopping;

    ConsumerLoop(Stage stage, Broker broker, Rejections rejections, ReadPositions positions, PipelineConfig config) {
        this.positions = positions;
        this.stage = stage;
        this.broker = broker;
        this.rejections = rejections;
        settings.put(ConsumerConfig.GROUP_ID_CONFIG, stage.group());
        settings.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, "50");
        settings.put(ConsumerConfig.FETCH_MAX_BYTES_CONFIG, Integer.toString(4 << 20));
        // A static member under the classic protocol takes its partitions back at once after a crash.
        settings.put(ConsumerConfig.GROUP_PROTOCOL_CONFIG, "classic");
        config.instanceId().ifPresent(id -> settings.put(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG, id));
    }

    @Override
    public void run() {
        KafkaConsumer<byte[], byte[]> open = open();
        try {
            place(open);
            handleAll(open, open.poll(POLL));
        } catch (WakeupException e) {
            stopping = true;
        }
    }

    /** A consumer's positions mean nothing in a topic that was made anew, so it then starts afresh. */
    private KafkaConsumer<byte[], byte[]> open() {
        Map<String, String> ids = broker.topicIds();
        KafkaConsumer<byte[], byte[]> open = consumer;
        if (open == null || !ids.equals(topicIds)) {
            close();
            open = broker.settings().consumer(settings);
            open.subscribe(stage.inputs().stream().map(Topic::name).toList(), this);
            consumer = open;
            topicIds = ids;
        }
        return open;
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
        KafkaConsumer<byte[], byte[]> open = Objects.requireNonNull(consumer);
        open.pause(partitions);
        unplaced.addAll(partitions);
        place(open);
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
        unplaced.removeAll(partitions);
        done.keySet().removeAll(partitions);
    }

    private void place(KafkaConsumer<byte[], byte[]> open) {
        for (TopicPartition partition : List.copyOf(unplaced)) {
            long stored = positions.next(
                    stage.name(), Objects.requireNonNull(topicIds.get(partition.topic())), partition.partition());
            open.seek(partition, Math.min(stored, open.position(partition)));
            open.resume(List.of(partition));
            unplaced.remove(partition);
        }
    }

    private void handleAll(KafkaConsumer<byte[], byte[]> open, ConsumerRecords<byte[], byte[]> records) {
        if (!handledTogether(records)) {
            handleEach(open, records);
        }
        if (stopping) {
            return;
        }
        done.putAll(records.nextOffsets());
        if (!done.isEmpty()) {
            positions.save(stage, topicIds, done);
            open.commitSync(Map.copyOf(done));
            done.clear();
        }
    }

    private boolean handledTogether(ConsumerRecords<byte[], byte[]> records) {
        List<ConsumerRecord<byte[], byte[]>> all =
                StreamSupport.stream(records.spliterator(), false).toList();
        if (all.size() < 2
                || all.stream().mapToLong(ConsumerRecord::serializedValueSize).sum() > MOST_BYTES_TOGETHER) {
            return false;
        }
        try {
            return stage.handleTogether(all.stream().map(Envelopes::read));
        } catch (RuntimeException e) {
            LOG.debug("The events go one by one, which tells a bad one from an outage", e);
            return false;
        }
    }

    private void handleEach(KafkaConsumer<byte[], byte[]> open, ConsumerRecords<byte[], byte[]> records) {
        Map<TopicPartition, Long> next = new HashMap<>();
        records.partitions()
                .forEach(partition ->
                        next.put(partition, records.records(partition).get(0).offset()));
        try {
            for (ConsumerRecord<byte[], byte[]> record : records) {
                if (stopping) {
                    return;
                }
                handle(record);
                TopicPartition partition = new TopicPartition(record.topic(), record.partition());
                next.put(partition, record.offset() + 1);
                done.put(partition, new OffsetAndMetadata(record.offset() + 1));
            }
        } catch (RuntimeException e) {
            // Go back to the first record not dealt with, so that it comes again.
            next.forEach(open::seek);
            throw e;
        }
    }

    private void handle(ConsumerRecord<byte[], byte[]> record) {
        CloudEvent event = null;
        try {
            event = Envelopes.read(record);
            stage.handle(event);
        } catch (BadEventException e) {
            rejections.setAside(stage, record, event, String.valueOf(e.getMessage()));
        } catch (RuntimeException e) {
            if (Causes.of(e).noneMatch(ConsumerLoop::isAboutTheData)) {
                throw e;
            }
            rejections.setAside(stage, record, event, "the database cannot hold it: " + Causes.summary(e));
        }
    }

    /** SQL states of class 22 say that a value is at fault. No outage has one. */
    private static boolean isAboutTheData(Throwable failure) {
        return failure instanceof SQLException sql
                && String.valueOf(sql.getSQLState()).startsWith("22");
    }

    @Override
    public void wake() {
        stopping = true;
        KafkaConsumer<byte[], byte[]> open = consumer;
        if (open != null) {
            open.wakeup();
        }
    }

    @Override
    public void close() {
        KafkaConsumer<byte[], byte[]> open = consumer;
        consumer = null;
        unplaced.clear();
        done.clear();
        if (open != null) {
            open.close(CloseOptions.timeout(Duration.ofSeconds(2)));
        }
    }
}
