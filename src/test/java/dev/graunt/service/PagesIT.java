package dev.graunt.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.graunt.format.Json;
import dev.graunt.pipeline.review.Review;
import dev.graunt.platform.embedded.Ports;
import jakarta.ws.rs.core.MediaType;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PagesIT {
    private static Review openReview(Server server, String id, String moreBasis) {
        Turning.start(server, id, moreBasis);
        server.ingest(Turning.population(id, "2011-2012"));
        return server.lastReview(id);
    }

    @Test
    void aSearchFindsAReviewByItsTablesTitle() {
        Server server = Server.shared();
        Review review = openReview(server, "sought", "title: Lighthouse keepers\n");

        assertThat(new Forms(server).get("/?q=lighthouse").body())
                .contains("/reviews/" + review.review())
                .doesNotContain("No review is open");
    }

    @Test
    void markupInTitlesNamesAndReasonsIsText() {
        Server server = Server.shared();
        Review review = openReview(server, "marked", "title: <b>bold</b>\n");
        Forms visitor = new Forms(server);
        String path = "/reviews/" + review.review();
        assertThat(visitor.post(path, Map.of("decision", "approve", "by", "<b>me</b>", "reason", "<b>so</b>"))
                        .statusCode())
                .isEqualTo(303);

        for (String page : List.of(
                "/?q=marked",
                "/?q=%22%3E%3Cb%3E",
                "/tables/marked",
                "/basis?id=marked",
                path,
                path + "/report",
                "/tables/%3Cb%3E")) {
            HttpResponse<String> response = visitor.get(page);
            assertThat(response.body()).as(page).contains("&lt;b&gt;").doesNotContain("<b>");
            assertThat(response.headers().firstValue("Content-Security-Policy").orElseThrow())
                    .contains("default-src 'self'")
                    .doesNotContain("unsafe");
        }
    }

    @Test
    void aFormWithoutItsTokenChangesNothing() {
        Server server = Server.shared();
        Review review = openReview(server, "forged", "");
        Forms visitor = new Forms(server);
        String path = "/reviews/" + review.review();

        assertThat(List.of(
                        visitor.post(
                                path,
                                Map.of("decision", "approve", "by", "me", "reason", "so", "csrf-token", "guessed")),
                        visitor.post(path, MediaType.APPLICATION_FORM_URLENCODED, "decision=approve&by=me&reason=so"),
                        visitor.postMultipart(
                                "/basis",
                                Map.of("yaml", Turning.basis("forged-too"), "by", "me", "csrf-token", "guessed"))))
                .allSatisfy(response -> {
                    assertThat(response.statusCode()).isEqualTo(400);
                    assertThat(response.body()).contains("This form has expired");
                });
        assertThat(visitor.post("/api/v1" + path + "/approve", "text/plain", "{\"reason\": \"so\"}")
                        .statusCode())
                .isEqualTo(415);
        assertThat(server.lastReview("forged").status()).isEqualTo(Review.Status.OPEN);
        assertThat(visitor.get("/tables/forged-too").statusCode()).isEqualTo(404);
    }

    @Test
    void aStaleFormSaysWhatHappenedAndKeepsWhatWasTyped() {
        Server server = Server.shared();
        Review seen = openReview(server, "overtaken", "");
        server.ingest(Turning.population("overtaken", "2013"));
        Forms visitor = new Forms(server);

        HttpResponse<String> decision = visitor.post(
                "/reviews/" + seen.review(), Map.of("decision", "approve", "by", "me", "reason", "My long reason."));
        assertThat(decision.statusCode()).isEqualTo(409);
        assertThat(decision.body())
                .contains(
                        "Nothing was changed",
                        "superseded by review " + server.lastReview("overtaken").review(),
                        "My long reason.");

        server.apply(Turning.basis("overtaken") + "title: Theirs\n").succeeded();
        assertThat(visitor.postMultipart(
                                "/basis",
                                Map.of(
                                        "id",
                                        "overtaken",
                                        "version",
                                        "1",
                                        "by",
                                        "me",
                                        "yaml",
                                        Turning.basis("overtaken") + "title: Mine\n"))
                        .body())
                .contains("is now at version 2");
        assertThat(server.get("bases/overtaken").get("title").asText()).isEqualTo("Theirs");
    }

    @Test
    void aThousandPopulationsArePagedAndSearchedInAsFewQueriesAsThree(@TempDir Path folder) {
        Map<String, String> logSql = Map.of(
                "GRAUNT_JAVA_OPTS",
                "-Dquarkus.log.category.\"org.hibernate.SQL\".level=DEBUG",
                "QUARKUS_LOG_CONSOLE_FORMAT",
                "%t:%m%n");
        try (Server server = new Server(logSql, folder, Ports.anyFree(), Ports.anyFree(), "intake,review")) {
            addPlans(server, 0, 3);
            long forThree = queriesOfTheOverview(server);
            addPlans(server, 3, 1000);

            assertThat(queriesOfTheOverview(server)).isEqualTo(forThree).isPositive();
            Forms visitor = new Forms(server);
            assertThat(visitor.get("/?populations=2&tables=2").body())
                    .contains("Page 2 of 50 (1,000 in all)", "/populations/plan-020", "/tables/plan-020")
                    .doesNotContain("plan-019", "plan-040");
            assertThat(visitor.get("/?q=PLAN-99").body())
                    .contains("plan-990", "plan-999")
                    .doesNotContain("plan-000");
            assertThat(visitor.get("/?q=%25").body()).contains("No population matches");

            try (PlainKafka kafka = server.kafka()) {
                IntStream.range(0, 21).forEach(i -> kafka.send(0, "not an event"));
            }
            await().atMost(Launched.PATIENCE)
                    .untilAsserted(() -> assertThat(visitor.get("/?troubles=2").body())
                            .contains("Page 2 of 2 (21 in all)")
                            .containsOnlyOnce("Rejected"));
        }
    }

    /** Each has a few deaths, and a basis that waits for more. */
    private static void addPlans(Server server, int from, int to) {
        List<String> ids =
                IntStream.range(from, to).mapToObj("plan-%03d"::formatted).toList();
        String events = ids.stream()
                .map(id -> IntakeIT.event(id, "a", "2025-01-01", "null", "deaths 65=1"))
                .collect(Collectors.joining(",", "[", "]"));
        assertThat(server.post("experience", events).statusCode()).isEqualTo(202);
        ids.stream()
                .limit(50)
                .forEach(id -> assertThat(server.post("bases", Json.write(Map.of("yaml", Turning.basis(id))))
                                .statusCode())
                        .isEqualTo(200));
        await().atMost(Launched.PATIENCE)
                .until(() -> server.get("populations?size=1").get("total").asInt() == to);
    }

    /**
     * Those of the thread that serves it. Only the overview reads the feeds' table here, which gives the thread away.
     */
    private static long queriesOfTheOverview(Server server) {
        int before = server.process.output().length();
        assertThat(server.send(server.request("/")).statusCode()).isEqualTo(200);
        List<String> lines = server.process.output().substring(before).lines().toList();
        String thread = lines.stream()
                .filter(line -> line.contains("from feed_item"))
                .findFirst()
                .orElseThrow()
                .split(":")[0];
        // The review clock may borrow the same thread.
        return lines.stream()
                .filter(line -> line.startsWith(thread + ":") && !line.contains("due_at<="))
                .count();
    }
}
