package dev.graunt.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.graunt.platform.embedded.OutsideServers;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two instances with the same feeds, against a web server of the test's own on loopback. */
class FeedsIT {
    private static final String HEADER = "sex,year,age,deaths\n";

    /** What the web server answers. A body shorter than its declared length is cut off. */
    private record Answer(int status, String etag, String body, int declaredLength) {
        static Answer of(int status, String etag, String body) {
            return new Answer(status, etag, body, body.length());
        }
    }

    private final AtomicReference<Answer> answer =
            new AtomicReference<>(Answer.of(200, "login", "<html><body>Please log in</body></html>"));
    private final Set<String> credentials = ConcurrentHashMap.newKeySet();

    private void serve(HttpExchange exchange) throws IOException {
        Answer now = answer.get();
        credentials.add(String.valueOf(exchange.getRequestHeaders().getFirst("Authorization")));
        exchange.getResponseHeaders().add("ETag", now.etag());
        try (exchange) {
            if (now.status() == 200
                    && now.etag().equals(exchange.getRequestHeaders().getFirst("If-None-Match"))) {
                exchange.sendResponseHeaders(304, -1);
            } else {
                exchange.sendResponseHeaders(now.status(), now.declaredLength());
                exchange.getResponseBody().write(now.body().getBytes(UTF_8));
            }
        }
    }

    private static void awaitStatus(Server server, String pattern) {
        await().atMost(Launched.PATIENCE)
                .untilAsserted(() ->
                        assertThat(server.run("status --format csv").out()).containsPattern(pattern));
    }

    @Test
    void eachReleaseGoesInOnceAndNoFailureDoesHarm(@TempDir Path folder) throws IOException {
        HttpServer web = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        web.createContext("/", this::serve);
        web.start();
        Path incoming = Files.createDirectory(folder.resolve("incoming"));
        Path config = Files.writeString(
                folder.resolve("feeds.properties"),
                Files.readString(Path.of("deploy/feeds.properties"))
                        + """
                graunt.feeds.office.url=http://127.0.0.1:%d/deaths.csv
                graunt.feeds.office.every=100ms
                graunt.feeds.office.token-env=OFFICE_TOKEN
                graunt.feeds.office.population=polled
                graunt.feeds.drop.folder=%s
                graunt.feeds.drop.every=100ms
                graunt.feeds.drop.settle=500ms
                graunt.feeds.drop.population=dropped
                graunt.feeds.drop.where."Plan\\ section"=A
                """.formatted(web.getAddress().getPort(), incoming));
        try (OutsideServers outside = new OutsideServers(folder.resolve("outside"))) {
            Map<String, String> environment = new HashMap<>(outside.environment());
            environment.put("OFFICE_TOKEN", "open-sesame");
            try (Server one = Server.on(outside, environment, "--config", config);
                    Server two = Server.on(outside, environment, "--config", config)) {
                poll(one);
                drop(two, incoming);
                one.awaitQuiet();

                assertThat(one.get("releases").findValuesAsText("source"))
                        .containsExactlyInAnyOrder(
                                "urn:graunt:feed:office", "urn:graunt:feed:office", "urn:graunt:feed:drop");
                assertThat(one.get("populations/polled").get("revision").asInt())
                        .isEqualTo(2);
                assertThat(one.get("populations/dropped").get("revision").asInt())
                        .isEqualTo(1);
                assertThat(credentials).containsExactly("Bearer open-sesame");
                assertThat(one.process.output() + two.process.output() + one.get("status"))
                        .doesNotContain("open-sesame");
            }
        } finally {
            web.stop(0);
        }
    }

    private void poll(Server server) {
        awaitStatus(server, "office,failed,.*is a web page");
        answer.set(Answer.of(200, "first", HEADER + "m,2020,65,3\n"));
        awaitStatus(server, "office,unchanged,has not been modified");
        answer.set(Answer.of(429, "first", "later"));
        awaitStatus(server, "office,failed,.*status 429");
        answer.set(Answer.of(500, "first", "sorry"));
        awaitStatus(server, "office,failed,.*status 500");
        answer.set(new Answer(200, "second", HEADER + "m,2020,65,4", 100));
        awaitStatus(server, "office,failed,.*download from 127.0.0.1 failed");
        answer.set(Answer.of(200, "second", HEADER + "m,2020,65,41\n"));
        awaitStatus(server, "office,unchanged,has not been modified");
    }

    private static void drop(Server server, Path incoming) throws IOException {
        Path file = Files.writeString(
                incoming.resolve("2020.csv"), "Plan section," + HEADER + "B,m,2020,65,9\nA,m,2020,65,1");
        Files.writeString(incoming.resolve("2021.csv.part"), HEADER + "m,2021,65,1\n");
        Files.writeString(incoming.resolve("bad.csv"), "Plan section," + HEADER + "A,m,2019,65,-1\n");
        awaitStatus(server, "drop 2020.csv,waiting,.*may be half written");
        awaitStatus(server, "drop bad.csv,failed,.*bad.csv:2: -1.0 is negative");
        Files.writeString(file, "2\n", StandardOpenOption.APPEND);
        awaitStatus(server, "drop 2020.csv,unchanged,is the same as release");
    }
}
