package dev.graunt.cli;

import dev.graunt.pipeline.review.Review;
import dev.graunt.platform.embedded.DataDirectory;
import dev.graunt.platform.embedded.EmbeddedServers;
import dev.graunt.platform.embedded.Ports;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Starts everything afresh, and replays the Danish years. */
@Command(
        name = "demo",
        description = "Starts everything, replays Denmark's deaths year by year, and tells what happens.")
final class DemoCommand implements Runnable {
    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "Cleared if an earlier demo made it (default: .graunt/demo).")
    private Path data = Path.of(".graunt", "demo");

    @Option(names = "--port", paramLabel = "N", description = "The HTTP port (default: 8080; 0 for any).")
    private int port = 8080;

    @Option(
            names = "--kafka-port",
            paramLabel = "N",
            description = "The broker's port (default: 9092 if that is free).")
    private @Nullable Integer kafkaPort;

    @Option(names = "--exit", description = "Stops at the end, instead of staying up.")
    private boolean exit;

    @Mixin
    private Terminal terminal;

    @Override
    public void run() {
        ServeCommand.checkPort("--port", port);
        ServeCommand.checkPort("--kafka-port", Objects.requireNonNullElse(kafkaPort, 0));
        DataDirectory directory = DataDirectory.openDisposable(data);
        // Always its own servers: made-up history must never reach ones that the environment names.
        Service service = new Service(
                Ports.LOOPBACK,
                Ports.require(Ports.LOOPBACK, port, "--port"),
                kafkaPort == null ? Ports.prefer(9092) : Ports.require(Ports.LOOPBACK, kafkaPort, "--kafka-port"),
                EmbeddedServers.Wanted.BOTH,
                List.of("intake", "analysis", "review"));
        directory.clear();
        // The story is told on the terminal, and the stages' own lines would break into it.
        System.setProperty("quarkus.log.category.\"dev.graunt\".level", "WARN");
        terminal.note("Starting Kafka and PostgreSQL in " + directory.root());
        service.run(directory, api -> {
            Optional<Review> open = new Demo(api, terminal).play();
            String server = port == 8080 ? "" : " --server " + service.url();
            String graunt = System.getProperty("graunt.launcher", "./graunt");
            terminal.say("");
            if (exit) {
                terminal.say("To go on from here: " + graunt + " serve --data " + data
                        + (port == 8080 ? "" : " --port " + service.port()));
            } else {
                terminal.say("Graunt is at " + service.url() + " until you press Ctrl-C.");
            }
            open.ifPresent(review -> {
                terminal.say("Review " + review.review() + " is yours to decide, at " + service.url() + "/reviews/"
                        + review.review() + " or in another terminal:");
                terminal.say("  " + graunt + " reviews show " + review.review() + server);
                terminal.say(
                        "  " + graunt + " reviews approve " + review.review() + " --reason \"Your reason\"" + server);
            });
            if (exit) {
                Service.stop();
            }
        });
    }
}
