package dev.graunt.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.graunt.Made;
import dev.graunt.pipeline.intake.OutgoingRelease;
import dev.graunt.pipeline.review.Review;
import dev.graunt.platform.embedded.OutsideServers;
import dev.graunt.platform.embedded.Ports;
import dev.graunt.platform.kafka.Envelopes;
import io.cloudevents.CloudEvent;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProcessIT {
    @TempDir
    Path folder;

    private static Optional<ProcessHandle> postgresIn(Path data) throws IOException {
        return ProcessHandle.of(Long.parseLong(
                Files.readAllLines(data.resolve("postgres/data/postmaster.pid")).get(0)));
    }

    /** A process that has ended, but that nobody has reaped, has no command line. */
    private static boolean isRunning(ProcessHandle process) {
        return process.info().commandLine().isPresent();
    }

    @Test
    void survivesKillDashNineRefusesASecondStartStopsCleanlyAndIsRestoredFromAnArchive() throws IOException {
        // JUnit's folder is private, as /root is.
        Path data = folder.resolve("with a space");
        ProcessHandle orphan;
        try (Server first = new Server(Map.of(), data, Ports.anyFree(), Ports.anyFree(), "review")) {
            first.apply(Turning.basis("kept")).succeeded();
            // No intake runs, so what is accepted is in Kafka alone.
            first.run("ingest --wait --timeout 0", Server.file(Made.csv(Turning.population("kept", "2000-2010"))));
            orphan = postgresIn(data).orElseThrow();
            first.process.killDashNine();
        }

        try (Server second = Server.in(data)) {
            second.awaitQuiet();
            assertThat(second.hashes("kept")).hasSize(1);
            assertThat(isRunning(orphan)).isFalse();

            Launched twice = Launched.of("serve", "--data", data, "--port", 0, "--kafka-port", 0);
            assertThat(twice.awaitExit()).isOne();
            assertThat(twice.output().lines()).singleElement().asString().contains("is in use by another Graunt");
            assertThat(second.hashes("kept")).hasSize(1);

            ProcessHandle postgres = postgresIn(data).orElseThrow();
            assertThat(isRunning(postgres)).isTrue();
            second.process.signal("INT");
            assertThat(second.process.awaitExit()).isEqualTo(130);
            assertThat(isRunning(postgres)).isFalse();
            assertThat(second.process.output()).doesNotContain("ERROR");
        }
        Path restored = Files.createDirectory(folder.resolve("restored"));
        Process tar = new ProcessBuilder(
                        "/bin/sh",
                        "-ec",
                        "tar -czf backup.tar.gz --exclude=postgres-programs -C \"$0\" . && tar -xzf"
                                + " backup.tar.gz -C \"$1\"",
                        data.toString(),
                        restored.toString())
                .directory(folder.toFile())
                .start();
        assertThat(tar.onExit().join().exitValue()).isZero();
        try (Server third = Server.in(restored);
                PlainKafka kafka = third.kafka()) {
            assertThat(third.run("tables verify kept").succeeded().out()).contains("same hash");
            assertThat(kafka.events("graunt.tables.v1", "kept")).hasSize(1);
            assertThat(third.ingest(Turning.population("kept", "2011-2012")).out())
                    .contains("is open");
        }
    }

    @ParameterizedTest
    @CsvSource({"--port,--kafka-port", "--kafka-port,--port"})
    void aTakenPortGetsOneLine(String taken, String other) throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Launched serve = Launched.of("serve", "--data", folder, taken, socket.getLocalPort(), other, 0);

            assertThat(serve.awaitExit()).isOne();
            assertThat(serve.output().lines())
                    .singleElement()
                    .asString()
                    .contains(socket.getLocalPort() + "")
                    .endsWith(taken);
        }
    }

    @Test
    void instancesShareOutsideServersAndRideOutAnOutageOfTheDatabase() {
        Path unused = folder.resolve("unused");
        try (OutsideServers outside = new OutsideServers(folder.resolve("outside"));
                Server intake =
                        new Server(outside.environment(), unused, Ports.anyFree(), outside.kafkaPort(), "intake")) {
            intake.run("ingest", Server.file(Made.csv(Turning.population("early", "2010"))))
                    .succeeded();
            await().atMost(Launched.PATIENCE)
                    .until(() -> !outside.sql("select 1 from revision").isEmpty());
            outside.stopDatabase();
            assertThat(intake.send(intake.request("/q/health/ready")).statusCode())
                    .isEqualTo(503);
            assertThat(intake.send(intake.request("/api/v1/tables")).statusCode())
                    .isEqualTo(503);
            for (int year = 2000; year <= 2010; year++) {
                CloudEvent event = OutgoingRelease.of(
                                "urn:test", "r" + year, Instant.EPOCH, List.of(Turning.population("shared", "" + year)))
                        .events()
                        .get(0);
                assertThat(intake.post("experience", new String(Envelopes.write(event), UTF_8))
                                .statusCode())
                        .isEqualTo(202);
            }
            intake.process.awaitOutput("graunt-intake will retry");
            outside.startDatabase();
            await().atMost(Launched.PATIENCE)
                    .ignoreExceptions()
                    .untilAsserted(() -> assertThat(intake.get("populations/shared")
                                    .get("revision")
                                    .asInt())
                            .isEqualTo(11));

            try (Server rest = new Server(
                            outside.environment(), unused, Ports.anyFree(), outside.kafkaPort(), "analysis,review");
                    PlainKafka kafka = rest.kafka()) {
                assertThat(intake.apply(Turning.basis("shared")).out()).contains("version 1 published");
                rest.awaitQuiet();
                assertThat(kafka.events("graunt.analyses.v1", "shared"))
                        .as("a burst of eleven revisions")
                        .hasSize(1);
                assertThat(rest.get("rejections").get("total").asInt()).isZero();
            }
        }
        assertThat(unused).doesNotExist();
    }

    @Test
    void ageFiresOnceOnTwoInstancesAndTheDatabaseRefusesToRewriteTheRecord() throws SQLException {
        Path unused = folder.resolve("unused");
        try (OutsideServers outside = new OutsideServers(folder.resolve("outside"));
                Server one = new Server(
                        outside.environment(), unused, Ports.anyFree(), outside.kafkaPort(), "intake,analysis,review");
                Server two = new Server(outside.environment(), unused, Ports.anyFree(), outside.kafkaPort(), "review");
                Connection database = outside.connect()) {
            one.ingest(Turning.population("ageing", "2000-2010"));
            // About three seconds. The second table falls due two ticks of both clocks later.
            one.apply(Turning.basis("ageing").replace("actual-to-expected", "age, years: 1e-7"))
                    .succeeded();
            one.apply(Turning.basis("ageing")
                            .replace("id: ageing", "id: later")
                            .replace("actual-to-expected", "age, years: 5e-7"))
                    .succeeded();

            await().atMost(Launched.PATIENCE).until(() -> !two.reviews("later").isEmpty());

            assertThat(two.reviews("ageing")).extracting(Review::triggers).containsExactly(List.of("age"));
            for (String change : List.of(
                    "update audit_entry set actor = 'x'", "delete from table_version", "truncate audit_entry")) {
                assertThatThrownBy(() -> database.createStatement().execute(change))
                        .hasMessageContaining("append-only");
            }
            database.createStatement().execute("update rates set q[1] = 0.5");
            assertThat(two.run("tables verify ageing").out()).contains("do not match their hash");
        }
    }
}
