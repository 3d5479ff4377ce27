package dev.graunt.platform.embedded;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A Kafka and a PostgreSQL, each a process of its own, that the service knows only by its environment. */
public final class OutsideServers implements AutoCloseable {
    private final int kafkaPort = Ports.anyFree();
    private final int databasePort = Ports.anyFree();
    private final DataDirectory directory;
    private final BrokerProcess broker;
    private final EmbeddedPostgres postgres;
    private final String password;

    public OutsideServers(Path folder) {
        this(folder, "PLAINTEXT", Map.of());
    }

    public OutsideServers(Path folder, String protocol, Map<String, String> brokerSettings) {
        directory = DataDirectory.open(folder);
        try {
            broker = new BrokerProcess(directory.kafka(), kafkaPort, protocol, brokerSettings);
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
        broker.start();
        postgres = new EmbeddedPostgres(directory);
        password = postgres.start(databasePort);
        broker.awaitListening();
    }

    public int kafkaPort() {
        return kafkaPort;
    }

    public BrokerProcess broker() {
        return broker;
    }

    public Map<String, String> environment() {
        return environment("postgres", Map.of());
    }

    /** For another database, which may have a query after it, and with further variables. */
    public Map<String, String> environment(String database, Map<String, String> further) {
        Map<String, String> variables = new HashMap<>(further);
        variables.put("KAFKA_BOOTSTRAP_SERVERS", "127.0.0.1:" + kafkaPort);
        variables.put("QUARKUS_DATASOURCE_JDBC_URL", url(database));
        variables.put("QUARKUS_DATASOURCE_USERNAME", EmbeddedPostgres.USER);
        variables.put("QUARKUS_DATASOURCE_PASSWORD", password);
        return variables;
    }

    private String url(String database) {
        return "jdbc:postgresql://127.0.0.1:" + databasePort + "/" + database;
    }

    public void stopDatabase() {
        postgres.stop();
    }

    /** SIGQUIT ends PostgreSQL with no checkpoint, so that it must recover from its log. */
    public void crashDatabase() throws IOException {
        String pid = Files.readAllLines(directory.postgres().resolve("data/postmaster.pid"))
                .get(0);
        ProcessHandle server = ProcessHandle.of(Long.parseLong(pid)).orElseThrow();
        new ProcessBuilder("/bin/sh", "-c", "kill -QUIT " + pid)
                .start()
                .onExit()
                .join();
        await().atMost(Duration.ofMinutes(1))
                .until(() -> server.info().commandLine().isEmpty());
    }

    public void startDatabase() {
        postgres.start(databasePort);
    }

    /** As the database's administrator would. */
    public Connection connect() throws SQLException {
        return connect("postgres");
    }

    public Connection connect(String database) throws SQLException {
        return DriverManager.getConnection(url(database), EmbeddedPostgres.USER, password);
    }

    /** Runs statements, and returns the first column of any rows that the first of them gives. */
    public List<String> sql(String statements) {
        try (Connection connection = connect();
                Statement statement = connection.createStatement()) {
            List<String> values = new ArrayList<>();
            if (statement.execute(statements)) {
                for (ResultSet rows = statement.getResultSet(); rows.next(); ) {
                    values.add(rows.getString(1));
                }
            }
            return values;
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        broker.killDashNine();
        postgres.stop();
        directory.close();
    }
}
