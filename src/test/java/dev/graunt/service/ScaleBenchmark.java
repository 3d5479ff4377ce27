package dev.graunt.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.EventSchemas;
import dev.graunt.Inputs;
import dev.graunt.Made;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.benchmark.Peer;
import dev.graunt.format.Json;
import dev.graunt.platform.embedded.OutsideServers;
import dev.graunt.platform.embedded.Ports;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The whole pipeline under load, each figure beside its floor: {@code mvn -Pscale verify}. The service runs as its
 * launcher starts it, and is warmed up first.
 */
class ScaleBenchmark {
    private static final Instant START = Instant.parse("2020-01-01T00:00:00Z");
    private static final Duration AT_MOST = Duration.ofMinutes(30);

    private final Random random = new Random(1662);
    private OutsideServers outside;
    private Server server;
    private PlainKafka kafka;
    private int sent;

    private void start(Path folder, String stages) {
        outside = new OutsideServers(folder);
        server = new Server(
                outside.environment("postgres", Map.of("GRAUNT_JAVA_OPTS", System.getProperty("graunt.java.opts", ""))),
                folder.resolve("unused"),
                Ports.anyFree(),
                outside.kafkaPort(),
                stages);
        kafka = server.kafka();
    }

    @AfterEach
    void stop() {
        try (OutsideServers servers = outside;
                Server service = server;
                PlainKafka producer = kafka) {
            assertThat(servers.sql("select reason from rejection")).isEmpty();
        }
    }

    /** Events of 50 years for a new population each, and of one year each for a hundred populations. */
    @ParameterizedTest
    @CsvSource({"50, 200", "1, 5000"})
    void intake(int years, int events, @TempDir Path folder) throws Exception {
        start(folder, "intake");
        double cells = events * years * 2 * 2 * 60;
        List<Double> graunt = new ArrayList<>();
        List<Double> byCell = new ArrayList<>();
        List<Double> bySeries = new ArrayList<>();
        try (BareLoop cellLoop = new BareLoop(outside, BareLoop.Row.CELL);
                BareLoop seriesLoop = new BareLoop(outside, BareLoop.Row.SERIES)) {
            for (int round = 0; round < 5; round++) {
                try (Connection holdingIntakeBack = outside.connect()) {
                    holdingIntakeBack.createStatement().execute("begin; lock table report");
                    for (int i = 0; i < events; i++) {
                        send(
                                years > 1
                                        ? made("p" + sent, "1970-2019")
                                        : made("p" + sent % 100, Integer.toString(1770 + sent / 100)));
                    }
                    byCell.add(cells / cellLoop.take(events));
                    bySeries.add(cells / seriesLoop.take(events));
                }
                graunt.add(cells / seconds(() -> awaitRows("select max(id) >= " + sent + " from revision")));
            }
        }
        double rate = median(graunt.subList(2, 5));
        double floor = median(byCell.subList(2, 5));
        report(
                "Intake, %d-year events: %,.0f cells/s; bare loop, a row a cell: %,.0f; a row a series: %,.0f",
                years, rate, floor, median(bySeries.subList(2, 5)));
        assertThat(rate).isGreaterThan(floor / 2);
    }

    /** The trigger always fires. No rule approves rates that cross, as these do a century on, so a program does. */
    @Test
    void aNewYearReachesASubscriber(@TempDir Path folder) throws Exception {
        start(folder, "intake,analysis,review");
        Experience usa = Inputs.hmd("USA");
        send(years(usa, 1950, 1989));
        server.apply("""
                id: usa
                population: usa
                base: {method: experience, years: 3}
                improvement: {method: model, model: lee-carter, ages: 0-100, from: 1950}
                uncertainty: {method: model, scenarios: 1000, seed: 1}
                triggers:
                  - {kind: actual-to-expected, years: 1, threshold: 0.0001%, errors: 0}
                  - {kind: outside-interval}
                """).succeeded();
        List<Double> seconds = new ArrayList<>();
        try (KafkaConsumer<String, String> subscriber = kafka.consumer("graunt.tables.v1");
                KafkaConsumer<String, String> approver = kafka.consumer("graunt.reviews.v1")) {
            next(subscriber);
            for (int year = 1990; year <= 2019; year++) {
                server.awaitQuiet();
                String event = event(years(usa, year, year));
                long start = System.nanoTime();
                kafka.sendTo("graunt.experience.v1", "usa", event);
                server.post(
                        "reviews/" + next(approver).get("review") + "/approve", "{\"by\": \"a\", \"reason\": \"b\"}");
                JsonNode table = next(subscriber);
                seconds.add((System.nanoTime() - start) / 1e9);
                assertThat(table.get("version").asInt()).isEqualTo(year - 1988);
                assertThat(table.get("headline").toString()).contains("percentile");
                assertThat(next(approver).get("status").asText()).isEqualTo("approved");
            }
        }
        Object[] gnm = {"Rscript", Peer.SCRIPTS.resolve("fit.R"), "lee-carter", Inputs.hmdFiles("USA"), 1};
        double inTheCall = median(List.of(
                Peer.run(gnm).seconds(), Peer.run(gnm).seconds(), Peer.run(gnm).seconds()));
        double median = median(seconds.subList(19, 30));
        report(
                "A new year to its subscriber: %.3f s (the first 11 after a start: %.3f s);"
                        + " gnm, in the call: %.2f s; as a process: %.2f s",
                median, median(seconds.subList(0, 11)), inTheCall, Peer.processSeconds(gnm));
        assertThat(median).isLessThan(inTheCall / 3);
    }

    private static Experience years(Experience all, int first, int last) {
        Years span = new Years(first, last);
        return new Experience(
                all.population(),
                null,
                all.series().stream()
                        .filter(series -> span.contains(series.key().year()))
                        .toList());
    }

    private static JsonNode next(KafkaConsumer<String, String> subscriber) {
        return EventSchemas.json(
                        subscriber.poll(Launched.PATIENCE).iterator().next().value())
                .get("data");
    }

    @Test
    void tenTimesThePopulations(@TempDir Path folder) throws Exception {
        start(folder, "intake,analysis,review");
        load(200);
        double hundred = seconds(() -> load(100));
        double thousand = seconds(() -> load(1000));

        double stored = Double.parseDouble(
                outside.sql("select pg_database_size('postgres')").get(0));
        double logged = FileUtils.sizeOfDirectory(folder.resolve("kafka").toFile());
        report(
                "100 populations: %.1f s; 1,000: %.1f s, or %.1f times;"
                        + " each takes %.2f MB in the database and %.2f MB in Kafka",
                hundred, thousand, thousand / hundred, stored / sent / 1e6, logged / sent / 1e6);
        assertThat(thousand).isLessThan(11 * hundred);
    }

    /** From the first event until every table is published. */
    private void load(int populations) {
        for (int i = 0; i < populations; i++) {
            String id = "p" + sent;
            send(made(id, "1970-2019"));
            String basis =
                    Json.write(Map.of("by", "author", "yaml", Turning.basis(id).replace("horizon: 60\n", "")));
            assertThat(server.post("bases", basis).statusCode()).isEqualTo(200);
        }
        awaitRows("select count(*) = %d and (select count(*) from analysis) = %1$d from table_version".formatted(sent));
        server.awaitQuiet();
    }

    /** The two take turns, so that they meet the same JVM and the same database. */
    @Test
    void theFiveHundredthRevision(@TempDir Path folder) throws Exception {
        start(folder, "intake,analysis,review");
        List<Double> young = new ArrayList<>();
        List<Double> old = new ArrayList<>();
        int revision = grow("old", 489);
        while (revision < 510) {
            String id = "young" + revision;
            young.add(revise(id, grow(id, 4) + 1));
            old.add(revise("old", ++revision));
        }
        Collections.sort(young);
        report(
                "Revision 5: %.0f ms, with quartiles of %.0f and %.0f; revision 500: %.0f ms",
                1000 * median(young), 1000 * young.get(5), 1000 * young.get(15), 1000 * median(old));
        assertThat(median(old)).isLessThan(median(young) + young.get(15) - young.get(5));
    }

    private int grow(String id, int revisions) {
        send(made(id, "1970-2019"));
        server.apply(Turning.basis(id).replace("}]", "}, {kind: restatement}]")).succeeded();
        awaitRows("select table_version = 1 from assumption where id = '" + id + "'");
        IntStream.rangeClosed(2, revisions).forEach(revision -> revise(id, revision));
        return revisions;
    }

    /** Restates the last year by enough to open a review, and times it until that review is open. */
    private double revise(String id, int revision) {
        server.awaitQuiet();
        Experience restated = Made.experience(
                id,
                null,
                "2019",
                1e5,
                (age, year) -> (1.2 + revision / 1e4) * Made.improving(0.01).at(age, year));
        int reviews =
                Integer.parseInt(outside.sql("select count(*) from review").get(0));
        return seconds(() -> {
            send(restated);
            awaitRows("select max(id) > " + reviews + " from review");
        });
    }

    /** With noise, since equal figures would be stored and compressed too well. */
    private Experience made(String id, String years) {
        return Made.experience(
                id,
                null,
                years,
                1e5,
                (age, year) -> Math.rint(1e5
                                * Made.improving(0.01).at(age, Math.max(year, 1970))
                                * (0.98 + 0.04 * random.nextDouble()))
                        / 1e5);
    }

    private String event(Experience experience) {
        sent++;
        return Bulletin.whole("release-" + sent, START.plusSeconds(sent), experience)
                .json();
    }

    private void send(Experience experience) {
        kafka.sendTo("graunt.experience.v1", experience.population(), event(experience));
    }

    private void awaitRows(String condition) {
        Instant start = Instant.now();
        try (Connection connection = outside.connect();
                PreparedStatement query = connection.prepareStatement(condition)) {
            await().atMost(AT_MOST)
                    .pollInSameThread()
                    // Asking takes a share of the two cores, so a long wait asks less often.
                    .pollDelay(Duration.ZERO)
                    .pollInterval((count, last) -> Duration.between(start, Instant.now())
                            .dividedBy(100)
                            .plusMillis(2))
                    .until(() -> {
                        ResultSet rows = query.executeQuery();
                        return rows.next() && rows.getBoolean(1);
                    });
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    private static double seconds(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }

    private static double median(List<Double> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }

    private static void report(String format, Object... figures) {
        System.out.println("Result: " + String.format(Locale.ROOT, format, figures));
    }
}
