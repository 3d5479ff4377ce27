package dev.graunt.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.Made;
import dev.graunt.pipeline.review.Review;
import dev.graunt.platform.embedded.OutsideServers;
import dev.graunt.platform.security.ApiTokens;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** One instance on outside servers, through what can befall it. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class OperationIT {
    private OutsideServers outside;
    private Server server;

    @BeforeAll
    void start(@TempDir Path folder) {
        outside = new OutsideServers(folder);

        server = Server.on(outside, outside.environment());
    }

    @AfterAll
    void stop() {
        try (OutsideServers servers = outside) {
            server.close();
        }
    }

    private double metric(String name) {
        return server.send(server.request("/q/metrics"))
                .body()
                .lines()
                .filter(line -> line.startsWith(name + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(name.length())))
                .findFirst()
                .orElseThrow();
    }

    private int readiness() {
        return server.send(server.request("/q/health/ready")).statusCode();
    }

    @Test
    void metricsAndTheLogFollowARelease() {
        Turning.start(server, "watched", "");
        double open = metric("graunt_open_reviews");
        double rejected = metric("graunt_rejections");
        server.ingest(Turning.population("watched", "2011-2012"));
        assertThat(metric("graunt_open_reviews")).isEqualTo(open + 1);
        String published = "graunt_time_to_publish_seconds_count{approval=\"person\"}";
        double before = metric(published);
        Review review = server.lastReview("watched");
        server.decide("approve", review).succeeded();
        try (PlainKafka kafka = server.kafka()) {
            kafka.send(0, "not an event");
        }
        server.awaitQuiet();

        assertThat(metric(published)).isEqualTo(before + 1);
        assertThat(metric("graunt_rejections")).isEqualTo(rejected + 1);
        String release = "release=" + server.get("releases").at("/items/0/release") + " ";
        assertThat(server.process
                        .output()
                        .lines()
                        .filter(line -> line.contains(release))
                        .collect(Collectors.joining("\n")))
                .contains("analysis: revision 2 of watched")
                .containsSubsequence("is stored", "intake: revision 2 of watched")
                .containsSubsequence(
                        "review " + review.review() + " of watched is opened",
                        "is approved",
                        "version 2 of watched is published");
    }

    @Test
    void aSlowFitStallsNeitherIntakeNorOtherPopulations() throws SQLException {
        Turnstile slow = new Turnstile(outside, "insert on audit_entry", "new.summary like 'slow version%'");
        server.ingest(Made.experience("slow", null, "2000-2010", 1e5, Made.improving(0.017)));
        try (Connection shut = slow.shut()) {
            server.run("apply", Server.file(Turning.basis("slow"))).succeeded();
            slow.awaitInstance();

            server.run("ingest", Server.file(Made.csv(Turning.population("slow", "1999"))))
                    .succeeded();
            Turning.start(server, "quick", "");
            await().atMost(Launched.PATIENCE)
                    .until(() -> server.get("populations/slow/improvement")
                                    .at("/revisions/0/revision")
                                    .asInt()
                            == 2);
            assertThat(server.hashes("slow")).isEmpty();
            await().atMost(Launched.PATIENCE).until(() -> metric("graunt_lag{stage=\"review\"}") == 1);
        }
        server.awaitQuiet();
        assertThat(server.hashes("slow")).hasSize(1);
    }

    @Test
    void withoutKafkaItIsNotReadyAndItsOutboxAges() {
        server.ingest(Turning.population("patient", "2000-2010"));
        outside.broker().killDashNine();
        server.run("apply", Server.file(Turning.basis("patient"))).succeeded();

        assertThat(readiness()).isEqualTo(503);
        assertThat(metric("graunt_outbox_age_seconds")).isPositive();
        assertThat(server.send(server.request("/q/health/live")).statusCode()).isEqualTo(200);

        outside.broker().start();
        await().atMost(Launched.PATIENCE)
                .until(() -> readiness() == 200 && server.hashes("patient").size() == 1);
        server.awaitQuiet();
        assertThat(metric("graunt_outbox_age_seconds")).isZero();
    }

    @Test
    void aPositionThatCouldNotBeSavedIsSavedLater() {
        outside.sql("""
                create function refuse() returns trigger language plpgsql as $$ begin raise 'no room'; end $$;
                create trigger refuse before insert on read_position for each row execute function refuse()""");
        server.run("ingest", Server.file(Made.csv(Turning.population("unsaved", "2010"))))
                .succeeded();
        server.process.awaitOutput("no room");
        outside.sql("drop trigger refuse on read_position");

        await().atMost(Launched.PATIENCE).until(() -> metric("graunt_lag{stage=\"intake\"}") == 0);
    }

    @Test
    void anEventThatKafkaRefusesHasNoOtherSentTwice() throws ExecutionException, InterruptedException {
        setOnTables("max.message.bytes", "10000", AlterConfigOp.OpType.SET);
        server.run("ingest", Server.file(Made.csv(Turning.population("stuck", "2000-2010"))))
                .succeeded();
        server.run("apply", Server.file(Turning.basis("stuck"))).succeeded();
        await().atMost(Launched.PATIENCE).until(() -> metric("graunt_outbox_age_seconds") > 1);

        server.run("ingest", Server.file(Made.csv(Turning.population("passing", "2010"))))
                .succeeded();
        await().atMost(Launched.PATIENCE)
                .until(() -> outside.sql("select 1 from analysis where population = 'passing'")
                                .size()
                        == 1);
        setOnTables("max.message.bytes", null, AlterConfigOp.OpType.DELETE);
        server.awaitQuiet();

        try (PlainKafka kafka = server.kafka()) {
            assertThat(kafka.events("graunt.revisions.v1", "passing")).hasSize(1);
            assertThat(kafka.events("graunt.tables.v1", "stuck")).hasSize(1);
        }
    }

    private void setOnTables(String setting, String value, AlterConfigOp.OpType how)
            throws ExecutionException, InterruptedException {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", "127.0.0.1:" + outside.kafkaPort()))) {
            admin.incrementalAlterConfigs(Map.of(
                            new ConfigResource(ConfigResource.Type.TOPIC, "graunt.tables.v1"),
                            List.of(new AlterConfigOp(new ConfigEntry(setting, value), how))))
                    .all()
                    .get();
        }
    }

    @Test
    void lostTopicsAreFilledAgain() throws ExecutionException, InterruptedException {
        Turning.start(server, "refilled", "");
        server.ingest(Turning.population("refilled", "2011-2012"));
        server.decide("approve", server.lastReview("refilled")).succeeded();
        server.awaitQuiet();
        List<String> topics = List.of("tables", "reviews", "bases", "revisions");
        List<List<JsonNode>> before = topics.stream().map(this::refilledEvents).toList();
        JsonNode analysis = refilledEvents("analyses").get(1);

        try (Admin admin = Admin.create(Map.of("bootstrap.servers", "127.0.0.1:" + outside.kafkaPort()))) {
            admin.deleteTopics(admin.listTopics().names().get()).all().get();
        }
        Stream.of("analyses", "bases", "reviews", "revisions", "tables")
                .forEach(topic -> server.process.awaitOutput("graunt." + topic + ".v1 is whole again"));

        assertThat(topics.stream().map(this::refilledEvents).toList())
                .isEqualTo(before)
                .noneMatch(List::isEmpty);
        assertThat(refilledEvents("analyses")).containsExactly(analysis);
        assertThat(server.ingest(Turning.population("refilled", "2013")).out()).contains("revision 3");
    }

    private List<JsonNode> refilledEvents(String topic) {
        try (PlainKafka kafka = server.kafka()) {
            return kafka.events("graunt." + topic + ".v1", "refilled").stream()
                    .map(event -> event.get("data"))
                    .distinct()
                    .toList();
        }
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void aRestoredDatabaseReadsAgainWhatItLacksAndGivesNoLostNumberToOtherRates() throws Exception {
        String rule = "approval: {automatic-below: 50%}";
        Turning.start(server, "restored", "");
        Turning.start(server, "ruled", rule);
        server.awaitQuiet();
        backUp();
        server.ingest(Turning.population("restored", "2011-2012"));
        server.decide("approve", server.lastReview("restored")).succeeded();
        server.apply(Turning.basis("ruled").replace("rates: 1%", "rates: 1.1%") + rule);
        server.ingest(Turning.population("ruled", "2011-2012"));
        server.awaitQuiet();
        JsonNode experience = server.get("populations/restored/experience");
        List<String> published = server.hashes("restored");
        assertThat(server.hashes("ruled")).hasSize(3);
        server.close();
        assertThat(server.process.awaitExit()).as("ended by SIGTERM").isEqualTo(143);

        setOnTables("retention.ms", "86400000", AlterConfigOp.OpType.SET);
        startOnTheBackUp();

        await().atMost(Launched.PATIENCE)
                .until(() -> !server.reviews("restored").isEmpty());
        server.awaitQuiet();
        assertThat(server.get("populations/restored/experience")).isEqualTo(experience);
        server.decide("approve", server.lastReview("restored")).succeeded();
        assertThat(server.hashes("restored")).as("the same rates again").isEqualTo(published);
        assertThat(server.hashes("ruled")).as("the changed basis is lost").hasSize(1);
        assertThat(server.run("status").out()).contains("subscribers have a version 2 of 'ruled' with other rates");
        server.process.awaitOutput("a version of 'restored' that this database did not publish");
        server.process.awaitOutput("graunt.tables.v1 drops its events after 86400000 ms");
        // With tokens alone, a browser asks for one as a password.
        assertThat(new Forms(server)
                        .get("/")
                        .headers()
                        .firstValue("WWW-Authenticate")
                        .orElseThrow())
                .startsWith("Basic");
        String login = "Basic " + Base64.getEncoder().encodeToString((":" + server.token).getBytes(UTF_8));
        assertThat(new Forms(server, "Authorization", login).get("/").body()).contains(">ann<");
    }

    private void backUp() throws SQLException {
        try (Connection other = outside.connect("template1");
                Statement sql = other.createStatement()) {
            sql.execute("alter database postgres allow_connections false");
            sql.execute("select pg_terminate_backend(pid, 5000) from pg_stat_activity where datname = 'postgres'");
            sql.execute("create database backup template postgres");
            sql.execute("alter database postgres allow_connections true");
        }
    }

    private void startOnTheBackUp() {
        String token = ApiTokens.create();
        Map<String, String> ann =
                Map.of("GRAUNT_TOKENS_ANN_SHA256", ApiTokens.sha256(token), "GRAUNT_TOKENS_ANN_ROLES", "approver");
        server = Server.on(outside, outside.environment("backup", ann));
        server.token = token;
    }
}
