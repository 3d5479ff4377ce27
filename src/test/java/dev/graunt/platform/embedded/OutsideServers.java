package dev.graunt.platform.embedded;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Map;

/** A Kafka and a PostgreSQL that run in the test's JVM, and that the service knows only by its environment. */
public final class OutsideServers implements AutoCloseable {
    private final int kafkaPort = Ports.anyFree();
    private final int databasePort = Ports.anyFree();
    private final DataDirectory directory;
    private final EmbeddedKafka kafka;
    private final EmbeddedPostgres postgres;
    private final String password;

    public OutsideServers(Path folder) {
        directory = DataDirectory.open(folder);
        kafka = new EmbeddedKafka(directory);
        postgres = new EmbeddedPostgres(directory);
        kafka.start(kafkaPort);
        password = postgres.start(databasePort);
    }

    public int kafkaPort() {
        return kafkaPort;
    }

    public Map<String, String> environment() {
        return Map.of(
                "KAFKA_BOOTSTRAP_SERVERS",
                "127.0.0.1:" + kafkaPort,
                "QUARKUS_DATASOURCE_JDBC_URL",
                "jdbc:postgresql://127.0.0.1:" + databasePort + "/postgres",
                "QUARKUS_DATASOURCE_USERNAME",
                EmbeddedPostgres.USER,
                "QUARKUS_DATASOURCE_PASSWORD",
                password);
    }

    public void stopDatabase() {
        postgres.stop();
    }

    public void startDatabase() {
        postgres.start(databasePort);
    }

    @Override
    public void close() {
        kafka.stop();
        postgres.stop();
        directory.close();
    }

    /** As the database's administrator would. */
    public Connection connect() throws SQLException {
        Map<String, String> settings = environment();
        return DriverManager.getConnection(
                settings.get("QUARKUS_DATASOURCE_JDBC_URL"),
                settings.get("QUARKUS_DATASOURCE_USERNAME"),
                settings.get("QUARKUS_DATASOURCE_PASSWORD"));
    }
}
