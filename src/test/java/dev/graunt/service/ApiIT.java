package dev.graunt.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.EventSchemas;
import dev.graunt.Made;
import dev.graunt.platform.embedded.Ports;
import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ApiIT {
    private final Server server = Server.shared();

    private static void assertProblem(HttpResponse<String> response, int status, String detail) {
        assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
        assertThat(response.headers().firstValue("Content-Type").orElseThrow()).startsWith("application/problem+json");
        assertThat(EventSchemas.json(response.body()).get("detail").asText()).contains(detail);
    }

    @Test
    void aTablesHashIsItsEtagAndThatOfItsCsv(@TempDir Path folder) {
        Turning.start(server, "served", "");
        String hash = server.hashes("served").get(0);
        String path = "/api/v1/tables/served/versions/current";

        HttpResponse<String> csv = server.send(server.request(path).header("Accept", "text/csv"));

        assertThat(DigestUtils.sha256Hex(csv.body())).isEqualTo(hash);
        assertThat(csv.headers().firstValue("ETag")).contains('"' + hash + '"');
        assertThat(server.send(server.request(path).header("If-None-Match", '"' + hash + '"'))
                        .statusCode())
                .isEqualTo(304);
        server.run("tables get served --version 1 --out", folder.resolve("served.csv"))
                .succeeded();
        assertThat(folder.resolve("served.csv")).hasDigest("SHA-256", hash);
        assertThat(server.run("tables get served --at 2000-01-01").err())
                .contains("no version of 'served' is in effect");
    }

    @Test
    void analysesAreStoredAndServed() {
        server.ingest(Made.experience("analysed", null, "1995-2010", 1e5, Made.improving(0.02)));

        JsonNode bands = server.get("populations/analysed/improvement").get("improvement");

        assertThat(bands.findValuesAsText("years")).containsOnly("2000-2010", "1995-2010");
        assertThat(bands.findValues("improvement")).allMatch(rate -> Math.abs(rate.asDouble() - 0.02) < 1e-9);
        assertThat(server.get("populations/analysed/heat-maps").findValuesAsText("window"))
                .containsExactly("10", "15", "10", "15");
    }

    @Test
    void aBatchWithOneBadEventSendsNone() {
        String good = IntakeIT.event("batched", "a", "2025-01-01", "null", "deaths 65=1");
        String bad = IntakeIT.event("batched", "b", "2025-01-01", "null", "deaths 65=-1");

        assertProblem(
                server.post("experience", "[" + good + "," + bad + "]"), 400, "event 2: data.series[0].values[0]");
        server.awaitQuiet();
        assertThat(server.get("releases?source=urn:test:batched").get("total").asInt())
                .isZero();

        assertThat(server.post("experience", good).statusCode()).isEqualTo(202);
    }

    @Test
    void errorsAreProblemsThatNameTheCause() {
        assertProblem(server.send(server.request("/api/v1/tables/none/versions/1")), 404, "has no version 1");
        assertProblem(server.send(server.request("/api/v1/nothing")), 404, "/q/openapi");
        assertProblem(server.send(server.request("/api/v1/reviews?size=0")), 400, "size is from 1");
        assertProblem(server.post("reviews/1/approve", "{\"by\": \"someone\"}"), 400, "'reason' is required");
        assertProblem(
                server.post("bases", "{\"name\": \"b.yaml\", \"yaml\": \"idd: x\", \"by\": \"me\"}"), 400, "b.yaml:1");
        assertProblem(server.post("bases", "{"), 400, "JSON");
    }

    @Test
    void aPageFromAnotherSiteIsRefused() {
        assertProblem(
                server.send(server.request("/api/v1/status").header("Origin", "https://example.org")),
                403,
                "another site");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/", "/api/v1/status", "/q/metrics", "/q/health", "/assets/graunt.css"})
    void aRequestForAnotherHostIsRefused(String path) throws IOException {
        // The JDK's client will not send a Host of our choosing.
        try (Socket socket = new Socket(Ports.LOOPBACK, server.port)) {
            socket.getOutputStream()
                    .write(("GET " + path + " HTTP/1.1\r\nHost: rebound.example\r\nConnection: close\r\n\r\n")
                            .getBytes(UTF_8));
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .startsWith("HTTP/1.1 403")
                    .contains("localhost");
        }
    }

    @Test
    void listsArePaged() {
        server.ingest(Turning.population("paged", "2000"));
        server.ingest(Turning.population("paged", "2001"));

        JsonNode second = server.get("populations/paged/revisions?size=1&page=2");

        assertThat(second.get("total").asInt()).isEqualTo(2);
        assertThat(second.findValuesAsText("revision")).containsExactly("1");
    }

    @Test
    void openApiAndHealthAreServed() {
        assertThat(server.send(server.request("/q/openapi")).body()).contains("/api/v1/tables/{id}/versions/{version}");
        assertThat(server.send(server.request("/q/health/ready")).body())
                .contains("Kafka")
                .contains("Database")
                .doesNotContain("DOWN");
    }
}
