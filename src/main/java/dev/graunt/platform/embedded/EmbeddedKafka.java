package dev.graunt.platform.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Properties;
import java.util.stream.Stream;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import org.jspecify.annotations.Nullable;

/** A single Kafka node in this JVM, broker and controller in one, that writes each record to disk before it answers. */
final class EmbeddedKafka {
    private static final int NODE = 1;
    private static final String CONTROLLER = "CONTROLLER";

    private final Path folder;
    private @Nullable KafkaRaftServer server;

    EmbeddedKafka(DataDirectory directory) {
        this.folder = directory.kafka();
    }

    void start(int port) {
        try {
            if (!Files.exists(DataDirectory.privateFolder(folder).resolve("meta.properties"))) {
                format();
            }
            KafkaRaftServer starting = new KafkaRaftServer(KafkaConfig.fromProps(settings(port), false), Time.SYSTEM);
            server = starting;
            starting.startup();
        } catch (Exception e) {
            // Kafka's formatter declares Exception, and its Scala code throws checked ones undeclared.
            throw new StartException("Kafka did not start", e);
        }
    }

    private void format() throws Exception {
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                .setNodeId(NODE)
                .setClusterId(Uuid.randomUuid().toString())
                .setControllerListenerName(CONTROLLER)
                .setMetadataLogDirectory(folder.toString())
                .addDirectory(folder.toString())
                .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                .run();
    }

    private Properties settings(int port) {
        String broker = "PLAINTEXT://" + Ports.LOOPBACK + ":" + port;
        String controller = Ports.LOOPBACK + ":" + Ports.anyFree();
        Properties settings = new Properties();
        settings.put("process.roles", "broker,controller");
        settings.put("node.id", Integer.toString(NODE));
        settings.put("controller.quorum.voters", NODE + "@" + controller);
        settings.put("controller.listener.names", CONTROLLER);
        settings.put("listeners", broker + "," + CONTROLLER + "://" + controller);
        settings.put("advertised.listeners", broker);
        settings.put("log.dirs", pathWithoutComma());
        settings.put("auto.create.topics.enable", "false");

        // With no replica, only the disk makes a record durable.
        settings.put("log.flush.interval.messages", "1");
        settings.put(
                "offsets.retention.minutes", Long.toString(Duration.ofDays(3650).toMinutes()));
        settings.put("offsets.topic.replication.factor", "1");
        settings.put("offsets.topic.num.partitions", "1");
        settings.put("transaction.state.log.replication.factor", "1");
        settings.put("transaction.state.log.min.isr", "1");
        settings.put("transaction.state.log.num.partitions", "1");

        // After a crash the broker waits out its old session. Two seconds proved too tight under load.
        settings.put("broker.session.timeout.ms", "4000");
        settings.put("broker.heartbeat.interval.ms", "400");
        settings.put("group.initial.rebalance.delay.ms", "0");

        // The defaults are for a machine of its own; this one alone would take 128 MB of the heap.
        settings.put("log.cleaner.dedupe.buffer.size", Integer.toString(4 << 20));
        settings.put("num.io.threads", "4");
        settings.put("num.network.threads", "2");
        settings.put("background.threads", "2");
        return settings;
    }

    /** Kafka splits a path at its commas. One in the name of the working directory can be left unsaid. */
    private String pathWithoutComma() {
        return Stream.of(folder, Path.of("").toAbsolutePath().relativize(folder))
                .map(Path::toString)
                .filter(path -> !path.contains(","))
                .findFirst()
                .orElseThrow(() -> new StartException("its folder's path holds a comma; choose another with --data"));
    }

    void stop() {
        KafkaRaftServer running = server;
        server = null;
        if (running != null) {
            running.shutdown();
            running.awaitShutdown();
        }
    }
}
