package dev.graunt.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.EventSchemas;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

class IntakeIT {
    private static final String EXAMPLE =
            EventSchemas.of("graunt.experience.reported.v1").example();

    private final Server server = Server.shared();

    /** An event of male figures for 2024, from "deaths 65-69=41 70=null". */
    static String event(String population, String id, String released, String release, String figures) {
        List<String> words = List.of(figures.split(" "));
        List<String> cells = words.subList(1, words.size());
        return """
                {"specversion": "1.0", "type": "graunt.experience.reported.v1", "source": "urn:test:%1$s", "id": "%2$s",
                 "time": "2025-06-01T00:00:00Z", "data": {"population": "%1$s", "released": "%3$s", "release": %4$s,
                 "series": [{"measure": "%5$s", "sex": "male", "year": 2024, "ages": [%6$s], "values": [%7$s]}]}}
                """.formatted(
                population,
                id,
                released,
                release,
                words.get(0),
                cells.stream().map(cell -> '"' + cell.split("=")[0] + '"').collect(Collectors.joining(",")),
                cells.stream().map(cell -> cell.split("=")[1]).collect(Collectors.joining(",")));
    }

    private void send(String... events) {
        try (PlainKafka kafka = server.kafka()) {
            Stream.of(events).forEach(event -> kafka.send(0, event));
        }
        server.awaitQuiet();
    }

    private String values(String population, String query) {
        return server.get("populations/" + population + "/experience" + query)
                .findValues("values")
                .toString();
    }

    private List<String> latestRejections(int count) {
        List<String> reasons =
                new ArrayList<>(server.get("rejections?size=" + count).findValuesAsText("reason"));
        Collections.reverse(reasons);
        return reasons;
    }

    @Test
    void theExampleEventGoesInByEitherModeAndCountsOnceItsReleaseIsWhole() {
        long rejectedBefore = server.get("rejections").get("total").asLong();
        String data = EventSchemas.json(EXAMPLE).get("data").toString();
        try (PlainKafka kafka = server.kafka()) {
            kafka.send(0, EXAMPLE, "content-type", "application/cloudevents+json; charset=UTF-8");
            kafka.send(1, EXAMPLE);
            kafka.send(2, data, binaryHeaders("2024-deaths-1"));
            server.awaitQuiet();
            assertThat(server.run("status").out())
                    .contains("urn:example:plan-admin 2024-annual")
                    .contains("has 1 of 2 parts");
            assertThat(server.send(server.request("/api/v1/populations/plan-retirees"))
                            .statusCode())
                    .isEqualTo(404);

            kafka.send(
                    3,
                    data.replace("\"part\":1", "\"part\":2")
                            .replace("deaths", "exposure")
                            .replace("41,66", "4000,3000"),
                    binaryHeaders("2024-exposure-1"));
        }
        server.awaitQuiet();

        assertThat(values("plan-retirees", "")).isEqualTo("[[41.0,66.0], [4000.0,3000.0]]");
        assertThat(server.get("populations/plan-retirees").toString())
                .isEqualTo("{\"population\":\"plan-retirees\",\"revision\":1,\"reference\":\"can\",\"waiting\":[]}");
        assertThat(server.get("rejections").get("total").asLong()).isEqualTo(rejectedBefore);
    }

    private static String[] binaryHeaders(String id) {
        return new String[] {
            "ce_specversion",
            "1.0",
            "ce_type",
            "graunt.experience.reported.v1",
            "ce_source",
            "urn:example:plan-admin",
            "ce_id",
            id,
            "ce_time",
            "2025-03-01T09:00:00Z",
            "ce_trace-id",
            "7",
            "content-type",
            "application/json"
        };
    }

    @Test
    void badEventsAreSetAsideWithTheirReasonsAndThoseAroundThemCount() {
        send(
                event("mixed", "a", "2025-01-01", "null", "deaths 65=1"),
                "{\"specversion\": \u0000",
                "",
                null,
                event("mixed", "b", "2025-01-01", "null", "deaths 66=-2"),
                event("mixed", "a", "2025-01-01", "null", "deaths 65=9"),
                event("mixed", "b", "2025-01-01", "null", "deaths 66=2"));

        assertThat(values("mixed", "")).isEqualTo("[[1.0,2.0]]");
        assertThat(latestRejections(5))
                .satisfiesExactly(
                        reason -> assertThat(reason).contains("not valid JSON"),
                        reason -> assertThat(reason).contains("empty"),
                        reason -> assertThat(reason).contains("empty"),
                        reason -> assertThat(reason)
                                .contains("data.series[0].values[0]")
                                .contains("negative"),
                        reason -> assertThat(reason).contains("already used for other contents"));
        long last = server.get("rejections").at("/items/0/rejection").asLong();
        assertThat(server.send(server.request("/api/v1/rejections/" + last + "/payload"))
                        .body())
                .contains("[9]");
    }

    @Test
    void everyRevisionCanBeReadAgainAndAReleaseThatChangesNothingMakesNone() {
        send(
                event("restated", "first", "2025-01-01", "null", "deaths 65=1 66=2"),
                event("restated", "again", "2025-02-01", "null", "deaths 65=1 66=null"),
                event("restated", "corrected", "2025-03-01", "null", "deaths 66=5"),
                event("restated", "late", "2024-12-01", "null", "deaths 66=7"));

        assertThat(server.get("populations/restated").get("revision").asInt()).isEqualTo(2);
        assertThat(values("restated", "?revision=1")).isEqualTo("[[1.0,2.0]]");
        assertThat(values("restated", "?revision=2")).isEqualTo("[[1.0,5.0]]");
        assertThat(server.get("releases?source=urn:test:restated").findValuesAsText("tooOld"))
                .containsExactly("1", "0", "0", "0");
    }

    @Test
    void aReleaseIsDatedByItsLatestPart() {
        send(
                event("dated", "1", "2025-01-01", "{\"id\": \"r\", \"part\": 1, \"parts\": 2}", "deaths 65=1"),
                event("dated", "between", "2025-02-01", "null", "deaths 65=2"),
                event("dated", "2", "2025-03-01", "{\"id\": \"r\", \"part\": 2, \"parts\": 2}", "deaths 66=3"));

        assertThat(values("dated", "")).isEqualTo("[[1.0,3.0]]");
    }

    @Test
    void aYearWaitsForItsOtherHalfAndForAgesLeftBare() {
        send(event("halves", "d", "2025-01-01", "null", "deaths 65-69=41"));
        assertThat(server.run("status").out()).contains("halves is waiting in 2024 (male): deaths but no exposure");

        send(event("halves", "e", "2025-01-01", "null", "exposure 65-66=1000 67-69=1000"));
        assertThat(server.get("populations/halves/improvement")
                        .at("/adjustedRates/0/rates/0")
                        .asDouble())
                .isEqualTo(41 / 2000.0);

        send(event("halves", "patch", "2025-02-01", "null", "deaths 65=8"));
        assertThat(server.run("status").out()).contains("left ages 66-69 without deaths");
        assertThat(server.get("populations/halves/improvement").get("adjustedRates"))
                .isEmpty();
    }

    @Test
    void ingestWarnsWhenItReplacesFiguresOrIsTooOldTo() {
        String header = "population,sex,year,age,deaths\n";
        server.run("ingest --released 2025-01-01", Server.file(header + "warned,m,2024,65,1"))
                .succeeded();

        assertThat(server.run("ingest --wait --released 2025-02-01", Server.file(header + "warned,m,2024,65,2"))
                        .err())
                .contains("replaced 1 earlier figure");
        assertThat(server.run("ingest --wait --released 2024-02-01", Server.file(header + "warned,m,2024,65,3"))
                        .err())
                .contains("too old to replace 1 figure");
    }

    /** Through the real broker and database: one copy of the events goes in order, and another any old how. */
    @Property(seed = "1662", tries = 12, shrinking = ShrinkingMode.OFF)
    void orderDuplicatesAndPartitionsDoNotChangeTheCurrentExperience(@ForAll long seed) {
        Random random = new Random(seed);
        String inOrder = "ordered-" + UUID.randomUUID();
        String anyHow = "shuffled-" + UUID.randomUUID();
        List<String> events = randomReleases(inOrder, random);
        List<String> shuffled = new ArrayList<>(
                events.stream().map(event -> event.replace(inOrder, anyHow)).toList());
        shuffled.addAll(List.copyOf(shuffled.subList(0, random.nextInt(shuffled.size()))));
        Collections.shuffle(shuffled, random);

        try (PlainKafka kafka = server.kafka()) {
            events.forEach(event -> kafka.send(0, event));
            shuffled.forEach(event -> kafka.send(random.nextInt(4), event));
        }
        server.awaitQuiet();

        assertThat(server.get("populations/" + anyHow + "/experience").get("series"))
                .isNotEmpty()
                .isEqualTo(server.get("populations/" + inOrder + "/experience").get("series"));
        assertThat(server.get("populations/" + anyHow).get("waiting"))
                .isEqualTo(server.get("populations/" + inOrder).get("waiting"));
    }

    /** Releases of one to three parts, with overlapping bands, nulls and tied dates. The last never becomes whole. */
    private static List<String> randomReleases(String population, Random random) {
        List<String> events = new ArrayList<>();
        for (int release = 0; release < 7; release++) {
            int parts = 1 + random.nextInt(3);
            for (int part = 1; part <= parts; part++) {
                int first = 60 + random.nextInt(6);
                int last = first + random.nextInt(3);
                events.add(event(
                        population,
                        release + "/" + part,
                        "2025-01-0" + (1 + random.nextInt(3)),
                        "{\"id\": \"r%d\", \"part\": %d, \"parts\": %d}"
                                .formatted(release, part, release == 6 ? 9 : parts),
                        "%s %d-%d=%d %d=%s"
                                .formatted(
                                        random.nextBoolean() ? "deaths" : "exposure",
                                        first,
                                        last,
                                        random.nextInt(50),
                                        last + 1,
                                        random.nextBoolean() ? "null" : "3")));
            }
        }
        return events;
    }
}
