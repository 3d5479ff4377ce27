package dev.graunt.platform.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A Kafka broker as a process of its own, on loopback, so that it can be killed. */
public final class BrokerProcess {
    private final Path folder;
    private final int port;
    private Process process;

    /** With a protocol other than PLAINTEXT, the further settings say how it is secured. */
    BrokerProcess(Path folder, int port, String protocol, Map<String, String> further) throws Exception {
        this.folder = Files.createDirectories(folder);
        this.port = port;
        String controller = Ports.LOOPBACK + ":" + Ports.anyFree();
        Properties settings = new Properties();
        settings.load(new StringReader("""
                process.roles=broker,controller
                node.id=1
                controller.quorum.voters=1@%1$s
                controller.listener.names=CONTROLLER
                listeners=%2$s://127.0.0.1:%3$d,CONTROLLER://%1$s
                listener.security.protocol.map=%2$s:%2$s,CONTROLLER:PLAINTEXT
                inter.broker.listener.name=%2$s
                auto.create.topics.enable=false
                offsets.topic.replication.factor=1
                offsets.topic.num.partitions=1
                group.initial.rebalance.delay.ms=0
                broker.session.timeout.ms=4000
                broker.heartbeat.interval.ms=400
                log.cleaner.dedupe.buffer.size=4194304
                """.formatted(controller, protocol, port)));
        String data = folder.resolve("data").toString();
        settings.put("log.dirs", data);
        settings.putAll(further);
        try (Writer file = Files.newBufferedWriter(folder.resolve("server.properties"))) {
            settings.store(file, null);
        }
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                .setNodeId(1)
                .setClusterId(Uuid.randomUuid().toString())
                .setControllerListenerName("CONTROLLER")
                .setMetadataLogDirectory(data)
                .addDirectory(data)
                .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                .run();
    }

    public void start() {
        try {
            process = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-Xmx400m",
                            "-XX:+UseSerialGC",
                            "-XX:TieredStopAtLevel=1",
                            "-cp",
                            System.getProperty("java.class.path"),
                            "kafka.Kafka",
                            folder.resolve("server.properties").toString())
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.appendTo(
                            folder.resolve("broker.log").toFile()))
                    .start();
            Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void awaitListening() {
        await().atMost(Duration.ofMinutes(2))
                .ignoreExceptions()
                .untilAsserted(() -> new Socket(Ports.LOOPBACK, port).close());
    }

    public void killDashNine() {
        process.destroyForcibly().onExit().join();
    }
}
