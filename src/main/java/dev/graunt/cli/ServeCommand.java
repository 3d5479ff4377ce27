package dev.graunt.cli;

import dev.graunt.format.InputException;
import dev.graunt.format.TextFile;
import dev.graunt.platform.Settings;
import dev.graunt.platform.embedded.DataDirectory;
import dev.graunt.platform.embedded.EmbeddedServers;
import dev.graunt.platform.embedded.Ports;
import dev.graunt.platform.kafka.KafkaSettings;
import dev.graunt.platform.security.Access;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs the service. */
@Command(
        name = "serve",
        description = "Runs the service. It starts a Kafka broker and a PostgreSQL of its own, unless "
                + "KAFKA_BOOTSTRAP_SERVERS and QUARKUS_DATASOURCE_JDBC_URL name others.")
final class ServeCommand implements Runnable {
    /** The stages, as the option names them. */
    enum StageName {
        INTAKE,
        ANALYSIS,
        REVIEW
    }

    @Option(names = "--data", paramLabel = "DIR", description = "The embedded servers' data (default: .graunt/data).")
    private Path data = Path.of(".graunt", "data");

    @Option(names = "--port", paramLabel = "N", description = "The HTTP port (default: 8080; 0 for any).")
    private int port = 8080;

    @Option(
            names = "--kafka-port",
            paramLabel = "N",
            description = "The embedded broker's port (default: 9092; 0 for any).")
    private int kafkaPort = 9092;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "The address to serve on (default: 127.0.0.1). Any but loopback needs tokens or OIDC.")
    private String host = Ports.LOOPBACK;

    @Option(
            names = "--stages",
            split = ",",
            paramLabel = "STAGE",
            description = "Any of intake, analysis and review (default: all).")
    private @Nullable List<StageName> stages;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "A properties file of settings, such as feeds and tokens.")
    private @Nullable Path config;

    @Mixin
    private Terminal terminal;

    @Override
    public void run() {
        if (config != null) {
            Settings.adopt(properties(config));
        }
        try {
            Access.prepare(host);
        } catch (IllegalArgumentException e) {
            throw new InputException("serve", String.valueOf(e.getMessage()));
        }
        checkPort("--port", port);
        checkPort("--kafka-port", kafkaPort);
        if (port != 0 && port == kafkaPort) {
            throw new InputException("--port and --kafka-port", "must differ");
        }
        EmbeddedServers.Wanted servers = EmbeddedServers.Wanted.unlessConfigured();
        // The lock comes first: for a second start on one directory, that is the cause, not the ports.
        DataDirectory directory = servers.any() ? DataDirectory.open(data) : null;
        Service service = new Service(
                host,
                Ports.require(host, port, "--port"),
                servers.kafka() ? Ports.require(Ports.LOOPBACK, kafkaPort, "--kafka-port") : 0,
                servers,
                stages == null
                        ? null
                        : stages.stream()
                                .map(stage -> stage.name().toLowerCase(Locale.ROOT))
                                .toList());
        service.run(
                directory,
                api -> terminal.say("Graunt is ready at " + service.url() + ", with Kafka at "
                        + KafkaSettings.configured().orElseThrow().servers()
                        + (directory == null ? "" : " and its data in " + directory.root())));
    }

    static void checkPort(String option, int port) {
        if (port < 0 || port > 65_535) {
            throw new InputException(option, port + " is not a port; give one from 1 to 65535, or 0 for any");
        }
    }

    private static Properties properties(Path file) {
        Properties properties = new Properties();
        try {
            properties.load(new StringReader(TextFile.read(file).text()));
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException(file.toString(), "is not a properties file; write each backslash twice");
        }
        return properties;
    }
}
