package dev.graunt.cli;

import dev.graunt.format.table.TableCsv;
import dev.graunt.pipeline.review.TableVersion;
import dev.graunt.platform.Causes;
import dev.graunt.platform.kafka.KafkaSettings;
import dev.graunt.web.StatusResource;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs a {@link Subscriber}. */
@Command(name = "subscribe", description = "Receives every published table from Kafka, and checks its hash.")
final class SubscribeCommand implements Runnable {
    @Parameters(paramLabel = "ID", arity = "0..1", description = "Only this table.")
    private @Nullable String id;

    @Option(names = "--out", paramLabel = "DIR", description = "Saves each version there, as ID-vN.csv.")
    private @Nullable Path out;

    @Option(
            names = "--kafka",
            paramLabel = "HOST:PORT",
            description = "The brokers (default: KAFKA_BOOTSTRAP_SERVERS, or else those of the service).")
    private @Nullable String kafka;

    @Option(names = "--exit", description = "Stops once it has read what is already published.")
    private boolean exit;

    @Mixin
    private ServerOptions server;

    @Mixin
    private Terminal terminal;

    @Override
    public void run() {
        KafkaSettings settings = Optional.ofNullable(kafka)
                .map(KafkaSettings::new)
                .or(KafkaSettings::configured)
                .orElseGet(() -> new KafkaSettings(
                        server.api().get("status", StatusResource.Status.class).kafka()));
        try (Subscriber subscriber = new Subscriber(settings, terminal::warn)) {
            terminal.note("reading " + TableVersion.TOPIC.name() + " at " + settings.servers());
            while (!exit || !subscriber.hasCaughtUp()) {
                subscriber.poll(Duration.ofMillis(500)).forEach(this::take);
            }
        } catch (KafkaException e) {
            throw new CommandFailure("cannot read from Kafka at " + settings.servers() + ": " + Causes.summary(e));
        }
    }

    private void take(Subscriber.Received received) {
        TableVersion version = received.version();
        if (id != null && !id.equals(version.table())) {
            return;
        }
        if (out != null) {
            Terminal.save(
                    out.resolve(version.table() + "-v" + version.version() + ".csv"), TableCsv.write(received.table()));
        }
        terminal.say(version.table() + " version " + version.version() + ", effective " + version.effective()
                + ", sha256 " + version.sha256() + " checked");
    }
}
