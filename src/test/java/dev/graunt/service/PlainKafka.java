package dev.graunt.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.EventSchemas;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** A producer and a consumer as another team would write them, with none of Graunt's code. */
final class PlainKafka implements AutoCloseable {
    private final Map<String, Object> settings;
    private final KafkaProducer<String, String> producer;

    PlainKafka(int port) {
        settings = Map.of("bootstrap.servers", "127.0.0.1:" + port, "auto.offset.reset", "earliest");
        producer = new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer());
    }

    /** Sends to the experience topic, with headers as names and values in turn. */
    void send(int partition, String value, String... headers) {
        ProducerRecord<String, String> record = new ProducerRecord<>("graunt.experience.v1", partition, null, value);
        for (int i = 0; i < headers.length; i += 2) {
            record.headers().add(headers[i], headers[i + 1].getBytes(UTF_8));
        }
        Future<RecordMetadata> sent = producer.send(record);
        producer.flush();
        assertThat(sent).succeedsWithin(Launched.PATIENCE);
    }

    /** The same, but it only says whether Kafka confirmed it. */
    boolean offer(int partition, String value) throws InterruptedException {
        try {
            producer.send(new ProducerRecord<>("graunt.experience.v1", partition, null, value))
                    .get();
            return true;
        } catch (ExecutionException e) {
            return false;
        }
    }

    void sendTo(String topic, String key, String value) {
        Future<RecordMetadata> sent = producer.send(new ProducerRecord<>(topic, key, value));
        producer.flush();
        assertThat(sent).succeedsWithin(Launched.PATIENCE);
    }

    /** It reads from the start. */
    KafkaConsumer<String, String> consumer(String topic) {
        KafkaConsumer<String, String> consumer =
                new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer());
        consumer.assign(consumer.partitionsFor(topic).stream()
                .map(part -> new TopicPartition(topic, part.partition()))
                .toList());
        return consumer;
    }

    /** Every event on a topic with this key, or all of them for null. */
    List<JsonNode> events(String topic, String key) {
        try (KafkaConsumer<String, String> consumer = consumer(topic)) {
            Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
            List<JsonNode> events = new ArrayList<>();
            while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
                for (ConsumerRecord<String, String> record : consumer.poll(Duration.ofMillis(100))) {
                    if (key == null || key.equals(record.key())) {
                        events.add(EventSchemas.json(record.value()));
                    }
                }
            }
            return events;
        }
    }

    /** The hash of a published table, worked out from the documented form alone. */
    static String sha256(JsonNode rates) {
        StringBuilder csv = new StringBuilder("sex,age,year,q\n");
        for (String sex : List.of("male", "female")) {
            int year = rates.get("firstYear").asInt();
            for (JsonNode byAge : rates.get(sex)) {
                int age = rates.get("firstAge").asInt();
                for (JsonNode q : byAge) {
                    csv.append(sex + "," + age++ + "," + year + ",")
                            .append(new BigDecimal(q.asDouble())
                                    .setScale(10, RoundingMode.HALF_EVEN)
                                    .toPlainString())
                            .append('\n');
                }
                year++;
            }
        }
        return DigestUtils.sha256Hex(csv.toString());
    }

    @Override
    public void close() {
        producer.close();
    }
}
