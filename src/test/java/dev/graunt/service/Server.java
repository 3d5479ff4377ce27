package dev.graunt.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.EventSchemas;
import dev.graunt.Made;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.cli.Run;
import dev.graunt.format.Json;
import dev.graunt.pipeline.review.Review;
import dev.graunt.platform.database.Page;
import dev.graunt.platform.embedded.OutsideServers;
import dev.graunt.platform.embedded.Ports;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/** A running service, and the ways in which users reach it. */
final class Server implements AutoCloseable {
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    private static Server shared;

    final Launched process;
    final int port;
    final int kafkaPort;

    /** Sent with every request and command, once it is set. */
    String token;

    Server(Map<String, String> environment, Path data, int port, int kafkaPort, String stages, Object... more) {
        this.port = port;
        this.kafkaPort = kafkaPort;
        process = new Launched(
                environment,
                Stream.concat(
                                Stream.of(
                                        "serve",
                                        "--data",
                                        data,
                                        "--port",
                                        port,
                                        "--kafka-port",
                                        kafkaPort,
                                        "--stages",
                                        stages),
                                Stream.of(more))
                        .toArray());
        process.awaitOutput("Graunt is ready");
    }

    static Server in(Path data) {
        return new Server(Map.of(), data, Ports.anyFree(), Ports.anyFree(), "intake,analysis,review");
    }

    /** An instance with every stage, on servers that it shares with others. */
    static Server on(OutsideServers outside, Map<String, String> environment, Object... more) {
        return new Server(
                environment,
                Path.of("target", "unused"),
                Ports.anyFree(),
                outside.kafkaPort(),
                "intake,analysis,review",
                more);
    }

    /** One for the whole suite, since a start takes a while. Tests keep apart by using ids of their own. */
    static synchronized Server shared() {
        if (shared == null) {
            Path data = Path.of("target", "service-data-" + UUID.randomUUID());
            Server started = in(data);
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                started.close();
                FileUtils.deleteQuietly(data.toFile());
            }));
            shared = started;
        }
        return shared;
    }

    String url() {
        return "http://127.0.0.1:" + port;
    }

    Run run(String words, Object... more) {
        return Run.of(
                words,
                Stream.concat(
                                Stream.of(more),
                                Stream.of("--server", url(), "--token=" + Objects.requireNonNullElse(token, "")))
                        .toArray());
    }

    /** Ingests made-up experience, and waits for every stage. */
    Run ingest(Experience experience, Object... options) {
        return run("ingest --wait --timeout 120", file(Made.csv(experience)), List.of(options))
                .succeeded();
    }

    Run apply(String yaml) {
        return run("apply --wait --timeout 120 --by author", file(yaml));
    }

    List<Review> reviews(String table) {
        return Json.read(
                        "reviews",
                        get("reviews?table=" + table).toString().getBytes(UTF_8),
                        new TypeReference<Page<Review>>() {})
                .items();
    }

    Review lastReview(String table) {
        return reviews(table).get(reviews(table).size() - 1);
    }

    Run decide(String verb, Review review) {
        return run("reviews " + verb + " " + review.review() + " --by actuary --reason", "It is so.");
    }

    List<String> hashes(String table) {
        return run("tables list --format csv", table).rows().stream()
                .map(row -> row.getField("sha256"))
                .toList();
    }

    JsonNode get(String path) {
        HttpResponse<String> response = send(request("/api/v1/" + path));
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return EventSchemas.json(response.body());
    }

    HttpResponse<String> post(String path, String json) {
        return send(request("/api/v1/" + path)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(json)));
    }

    HttpRequest.Builder request(String path) {
        return token == null ? anonymous(path) : anonymous(path).header("Authorization", "Bearer " + token);
    }

    HttpRequest.Builder anonymous(String path) {
        return HttpRequest.newBuilder(URI.create(url() + path)).timeout(Launched.PATIENCE);
    }

    HttpResponse<String> send(HttpRequest.Builder request) {
        return HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
    }

    /** Waits until no stage lags and the outbox is empty, twice in a row, since an event may be between the two. */
    void awaitQuiet() {
        await().atMost(Launched.PATIENCE)
                .pollInterval(Duration.ofMillis(50))
                .until(() -> isQuiet() && isQuiet() && isQuiet());
    }

    private boolean isQuiet() {
        JsonNode status = get("status");
        return status.get("unsent").asInt() == 0
                && status.findValues("lag").stream().allMatch(lag -> lag.asInt(-1) == 0);
    }

    PlainKafka kafka() {
        return new PlainKafka(kafkaPort);
    }

    static Path file(String text) {
        try {
            Path file = Files.createTempFile("graunt-test", ".txt");
            file.toFile().deleteOnExit();
            return Files.writeString(file, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        process.close();
    }
}
