package dev.graunt.service;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.graunt.platform.embedded.OutsideServers;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** The floor for intake: it consumes events, inserts their figures, and commits after each poll. It checks nothing. */
final class BareLoop implements AutoCloseable {
    /** What a row holds. */
    enum Row {
        CELL,
        SERIES
    }

    private static final ObjectMapper JSON = new ObjectMapper();

    private final Row row;
    private final Connection database;
    private final PreparedStatement insert;
    private final KafkaConsumer<byte[], byte[]> consumer;

    BareLoop(OutsideServers outside, Row row) throws SQLException {
        this.row = row;
        outside.sql("""
                create table bare_%1$s (population text, measure text, sex text, year integer, ages text%2$s,
                    figure float8%2$s)""".formatted(row, row == Row.CELL ? "" : "[]"));
        database = outside.connect("postgres?reWriteBatchedInserts=true");
        database.setAutoCommit(false);
        insert = database.prepareStatement("insert into bare_" + row + " values (?, ?, ?, ?, ?, ?)");
        consumer = new KafkaConsumer<>(
                Map.of(
                        "bootstrap.servers",
                        "127.0.0.1:" + outside.kafkaPort(),
                        "group.id",
                        "bare-" + row,
                        "auto.offset.reset",
                        "earliest",
                        "enable.auto.commit",
                        false,
                        "fetch.max.wait.ms",
                        10),
                new ByteArrayDeserializer(),
                new ByteArrayDeserializer());
        consumer.subscribe(List.of("graunt.experience.v1"));
    }

    /** The seconds that the next so many events take. */
    double take(int events) throws IOException, SQLException {
        long start = System.nanoTime();
        for (int done = 0; done < events; ) {
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofSeconds(1))) {
                JsonNode data = JSON.readTree(record.value()).get("data");
                for (JsonNode series : data.get("series")) {
                    add(data.get("population").asText(), series);
                }
                insert.executeBatch();
                done++;
            }
            database.commit();
            consumer.commitSync();
        }
        return (System.nanoTime() - start) / 1e9;
    }

    private void add(String population, JsonNode series) throws SQLException {
        insert.setString(1, population);
        insert.setString(2, series.get("measure").asText());
        insert.setString(3, series.get("sex").asText());
        insert.setInt(4, series.get("year").asInt());
        String[] ages = series.get("ages").valueStream().map(JsonNode::asText).toArray(String[]::new);
        double[] values = series.get("values")
                .valueStream()
                .mapToDouble(JsonNode::asDouble)
                .toArray();
        if (row == Row.SERIES) {
            insert.setObject(5, ages);
            insert.setObject(6, values);
            insert.addBatch();
            return;
        }
        for (int i = 0; i < ages.length; i++) {
            insert.setString(5, ages[i]);
            insert.setDouble(6, values[i]);
            insert.addBatch();
        }
    }

    @Override
    public void close() throws SQLException {
        try (database) {
            consumer.close();
        }
    }
}
