package dev.graunt.platform.embedded;

import dev.graunt.platform.Settings;
import dev.graunt.platform.kafka.KafkaSettings;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.apache.kafka.common.utils.Exit;
import org.jspecify.annotations.Nullable;

/** Starts whichever of Kafka and PostgreSQL is not configured elsewhere, and points the service at it. */
public final class EmbeddedServers implements AutoCloseable {
    private static final String DATABASE_URL = "quarkus.datasource.jdbc.url";

    /** Which servers to start. */
    public record Wanted(boolean kafka, boolean postgres) {
        public static final Wanted BOTH = new Wanted(true, true);

        /** Those that the environment does not name. */
        public static Wanted unlessConfigured() {
            return new Wanted(
                    KafkaSettings.configured().isEmpty(),
                    Settings.given(DATABASE_URL).isEmpty());
        }

        public boolean any() {
            return kafka || postgres;
        }
    }

    private final DataDirectory directory;
    private final EmbeddedKafka kafka;
    private final EmbeddedPostgres postgres;

    /** Takes the directory over: closing this closes it. */
    public EmbeddedServers(DataDirectory directory) {
        this.directory = directory;
        this.kafka = new EmbeddedKafka(directory);
        this.postgres = new EmbeddedPostgres(directory);
    }

    /** Starts the servers side by side, and sets the system properties by which the service finds them. */
    public void start(Wanted wanted, int kafkaPort) {
        CompletableFuture<Void> database = wanted.postgres()
                ? CompletableFuture.runAsync(this::startPostgres, task -> new Thread(task, "graunt-postgres").start())
                : CompletableFuture.completedFuture(null);
        try {
            if (wanted.kafka()) {
                startKafka(kafkaPort);
            }
        } finally {
            // Even if Kafka failed: a server that is still starting could not be stopped.
            awaitStart(database);
        }
    }

    private static void awaitStart(CompletableFuture<Void> database) {
        try {
            database.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof StartException known
                    ? known
                    : new StartException("PostgreSQL did not start", e);
        }
    }

    private void startPostgres() {
        int port = Ports.anyFree();
        String password = postgres.start(port);
        System.setProperty(DATABASE_URL, "jdbc:postgresql://" + Ports.LOOPBACK + ":" + port + "/postgres");
        System.setProperty("quarkus.datasource.username", EmbeddedPostgres.USER);
        System.setProperty("quarkus.datasource.password", password);
    }

    private void startKafka(int port) {
        Exit.setExitProcedure(this::abandon);
        Exit.setHaltProcedure(this::abandon);
        kafka.start(port);
        System.setProperty(KafkaSettings.SERVERS_PROPERTY, Ports.LOOPBACK + ":" + port);
        // The directory's lock makes this the only instance on the broker, unless others are pointed at it by name.
        if (Settings.given("graunt.pipeline.instance-id").isEmpty()) {
            System.setProperty("graunt.pipeline.instance-id", "embedded");
        }
    }

    /** Kafka ends the JVM on a fatal error, perhaps before any log is printed. Say so, and leave no server behind. */
    private void abandon(int status, @Nullable String message) {
        try {
            System.err.println("graunt: Kafka stopped on a fatal error in " + directory.kafka()
                    + (message == null ? "; check that its disk has room" : ": " + message));
            postgres.stop();
        } finally {
            Runtime.getRuntime().halt(1);
        }
    }

    @Override
    public void close() {
        try (directory) {
            try {
                kafka.stop();
            } finally {
                postgres.stop();
            }
        }
    }
}
