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
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.WakeupException;
import org.jspecify.annotations.Nullable;

/** Hands a stage its records one by one, and commits their offsets after the stage has committed their effects. */
final class ConsumerLoop implements Worker.Step {
    private static final Duration POLL = Duration.ofSeconds(1);

    private final Stage stage;
    private final Broker broker;
    private final Rejections rejections;
    private final Map<String, String> settings = new HashMap<>();
    private volatile @Nullable KafkaConsumer<byte[], byte[]> consumer;
    private volatile boolean stopping;

    ConsumerLoop(Stage stage, Broker broker, Rejections rejections, PipelineConfig config) {
        this.stage = stage;
        this.broker = broker;
        this.rejections = rejections;
        settings.put(ConsumerConfig.GROUP_ID_CONFIG, stage.group());
        settings.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, "20");
        settings.put(ConsumerConfig.FETCH_MAX_BYTES_CONFIG, Integer.toString(4 << 20));
        // A static member under the classic protocol takes its partitions back at once after a crash.
        settings.put(ConsumerConfig.GROUP_PROTOCOL_CONFIG, "classic");
        config.instanceId().ifPresent(id -> settings.put(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG, id));
    }

    @Override
    public void run() {
        KafkaConsumer<byte[], byte[]> open = consumer;
        if (open == null) {
            open = broker.settings().consumer(settings);
            open.subscribe(stage.inputs().stream().map(Topic::name).toList());
            consumer = open;
        }
        try {
            handleAll(open, open.poll(POLL));
        } catch (WakeupException e) {
            stopping = true;
        }
    }

    private void handleAll(KafkaConsumer<byte[], byte[]> open, ConsumerRecords<byte[], byte[]> records) {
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
                next.put(new TopicPartition(record.topic(), record.partition()), record.offset() + 1);
            }
        } catch (RuntimeException e) {
            // Go back to the first record not dealt with, so that it comes again.
            next.forEach(open::seek);
            throw e;
        }
        if (!records.nextOffsets().isEmpty()) {
            open.commitSync(records.nextOffsets());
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
        if (open != null) {
            open.close(CloseOptions.timeout(Duration.ofSeconds(2)));
        }
    }
}
