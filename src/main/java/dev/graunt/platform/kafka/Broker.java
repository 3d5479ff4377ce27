package dev.graunt.platform.kafka;

import dev.graunt.platform.Causes;
import dev.graunt.platform.PipelineConfig;
import dev.graunt.platform.RefusedException;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.CreateTopicsResult;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicListing;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** This instance's connection to Kafka. Its clients are made on first use, so the service can start before Kafka. */
@ApplicationScoped
public class Broker {
    private static final Logger LOG = Logger.getLogger(Broker.class);

    private final KafkaSettings settings;
    private final PipelineConfig config;
    private final Map<String, String> topicIds = new ConcurrentHashMap<>();
    private @Nullable Admin admin;
    private volatile @Nullable KafkaProducer<String, byte[]> producer;

    Broker(PipelineConfig config) {
        this.config = config;
        this.settings = KafkaSettings.configured()
                .orElseThrow(() -> new IllegalStateException("KAFKA_BOOTSTRAP_SERVERS is not set"));
    }

    public KafkaSettings settings() {
        return settings;
    }

    /** Creates the topics that are missing. Nothing is sent before, or a broker might create them with its defaults. */
    public void open(Collection<Topic> topics) {
        Map<String, TopicListing> existing = await(admin().listTopics().namesToListings());
        for (Topic topic : topics) {
            TopicListing found = existing.get(topic.name());
            if (found != null
                    && !found.topicId()
                            .toString()
                            .equals(topicIds.put(topic.name(), found.topicId().toString()))) {
                checkRetention(topic);
            }
        }
        List<NewTopic> missing = topics.stream()
                .filter(topic -> !existing.containsKey(topic.name()))
                .map(topic -> new NewTopic(topic.name(), Optional.of(config.partitions()), config.replicas())
                        .configs(Map.of(
                                TopicConfig.RETENTION_MS_CONFIG,
                                Long.toString(topic.retentionMillis()),
                                TopicConfig.RETENTION_BYTES_CONFIG,
                                "-1",
                                TopicConfig.CLEANUP_POLICY_CONFIG,
                                TopicConfig.CLEANUP_POLICY_DELETE)))
                .toList();
        // If another instance gets there first, this fails, and the next try finds its topics.
        CreateTopicsResult created = admin().createTopics(missing);
        missing.forEach(topic ->
                topicIds.put(topic.name(), await(created.topicId(topic.name())).toString()));
        if (producer == null) {
            producer = settings.producer();
        }
    }

    /** An operator, or a broker that creates topics when they are asked for, may have made it with the defaults. */
    private void checkRetention(Topic topic) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic.name());
        try {
            Config config = Objects.requireNonNull(
                    await(admin().describeConfigs(List.of(resource)).all()).get(resource));
            long millis =
                    Long.parseLong(config.get(TopicConfig.RETENTION_MS_CONFIG).value());
            if (topic.outlasts(millis)) {
                LOG.warnf(
                        "%s drops its events after %d ms; set its retention.ms to %d",
                        topic.name(), millis, topic.retentionMillis());
            }
        } catch (RefusedException e) {
            LOG.warnf("The retention of %s could not be checked: %s", topic.name(), e.getMessage());
        }
    }

    /** By name, as of the last {@link #open}. A topic that is deleted and made again has a new id. */
    public Map<String, String> topicIds() {
        return Map.copyOf(topicIds);
    }

    /** Returns once every event is durable in Kafka. If it throws, some may be. */
    public void send(List<OutgoingEvent> events) {
        send(events, index -> {});
    }

    /** The same, but even if it throws, it first tells the index of each event that is durable. */
    public void send(List<OutgoingEvent> events, IntConsumer confirmed) {
        KafkaProducer<String, byte[]> open = requireOpen();
        List<Future<RecordMetadata>> sent = new ArrayList<>();
        try {
            for (OutgoingEvent event : events) {
                Future<RecordMetadata> receipt = open.send(event.record());
                // Without a broker each send waits, and then fails at once; one such wait is enough.
                if (receipt.isDone()) {
                    await(receipt);
                }
                sent.add(receipt);
            }
        } finally {
            awaitAll(sent, confirmed);
        }
    }

    private static void awaitAll(List<Future<RecordMetadata>> sent, IntConsumer confirmed) {
        RefusedException failure = null;
        for (int i = 0; i < sent.size(); i++) {
            try {
                await(sent.get(i));
                confirmed.accept(i);
            } catch (RefusedException e) {
                failure = e;
            }
        }
        if (failure != null) {
            throw failure;
        }
    }

    /** Throws unless the topics exist and a broker answers. */
    public void check() {
        requireOpen();
        await(admin().describeCluster().clusterId());
    }

    /** The number of records in these topics that the group has yet to deal with. */
    public long lag(String group, List<Topic> topics) {
        List<TopicPartition> partitions = new ArrayList<>();
        await(admin().describeTopics(topics.stream().map(Topic::name).toList()).allTopicNames())
                .forEach((name, topic) ->
                        topic.partitions().forEach(part -> partitions.add(new TopicPartition(name, part.partition()))));
        Map<TopicPartition, OffsetAndMetadata> done =
                await(admin().listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata());
        Map<TopicPartition, Long> starts = offsets(partitions, OffsetSpec.earliest());
        long lag = 0;
        for (Map.Entry<TopicPartition, Long> end :
                offsets(partitions, OffsetSpec.latest()).entrySet()) {
            OffsetAndMetadata committed = done.get(end.getKey());
            long start = starts.getOrDefault(end.getKey(), 0L);
            lag += Math.max(0, end.getValue() - Math.max(start, committed == null ? 0 : committed.offset()));
        }
        return lag;
    }

    private Map<TopicPartition, Long> offsets(List<TopicPartition> partitions, OffsetSpec which) {
        Map<TopicPartition, OffsetSpec> wanted =
                partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> which));
        return await(admin().listOffsets(wanted).all()).entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, entry -> entry.getValue().offset()));
    }

    private KafkaProducer<String, byte[]> requireOpen() {
        KafkaProducer<String, byte[]> open = producer;
        if (open == null) {
            throw RefusedException.unavailable("Kafka at " + settings.servers() + " has not been reached yet", null);
        }
        return open;
    }

    private synchronized Admin admin() {
        if (admin == null) {
            try {
                admin = settings.admin();
            } catch (KafkaException e) {
                throw RefusedException.unavailable("Kafka cannot be reached: " + Causes.summary(e), e);
            }
        }
        return admin;
    }

    private static <T> T await(Future<T> answer) {
        try {
            return answer.get();
        } catch (ExecutionException e) {
            throw RefusedException.unavailable("Kafka did not confirm: " + Causes.summary(e), e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw RefusedException.unavailable("the service is stopping", e);
        }
    }

    @PreDestroy
    synchronized void close() {
        KafkaProducer<String, byte[]> open = producer;
        if (open != null) {
            open.close(Duration.ofSeconds(5));
        }
        if (admin != null) {
            admin.close(Duration.ZERO);
        }
    }
}
