package dev.graunt.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.EventSchemas;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.Series;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.format.Json;
import dev.graunt.pipeline.analysis.BatchAnalysis;
import dev.graunt.pipeline.intake.RevisionId;
import dev.graunt.pipeline.intake.SeriesData;
import dev.graunt.platform.embedded.OutsideServers;
import dev.graunt.trigger.Evidence;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Holds the topics and the database, once all is quiet, against what the traffic sent and was told. */
final class Checker {
    /** What must hold, whatever happened. */
    enum Promise {
        NOTHING_IS_LOST,
        NOTHING_COUNTS_TWICE,
        NO_GOOD_EVENT_IS_REJECTED,
        VERSIONS_HAVE_NO_GAPS_AND_ONE_CONTENT,
        NOTHING_IS_PUBLISHED_UNAPPROVED,
        EVERY_TABLE_VERIFIES,
        RESULTS_EQUAL_A_BATCH
    }

    private final Server server;
    private final OutsideServers outside;
    private final Traffic traffic;
    private final List<JsonNode> sent;
    private final List<JsonNode> tables;
    private final List<JsonNode> reviews;
    private final Map<Promise, String> broken = new EnumMap<>(Promise.class);

    Checker(Cluster cluster, Traffic traffic) {
        this.server = cluster.first();
        this.outside = cluster.outside;
        this.traffic = traffic;
        this.sent = events("experience");
        this.tables = data("tables");
        this.reviews = data("reviews");
    }

    /** The promises that were broken, each with the first sign of it. */
    Map<Promise, String> broken() {
        check(Promise.NOTHING_IS_LOST, this::nothingIsLost);
        check(Promise.NOTHING_COUNTS_TWICE, this::nothingCountsTwice);
        check(Promise.NO_GOOD_EVENT_IS_REJECTED, this::onlyBadEventsAreRejected);
        check(Promise.VERSIONS_HAVE_NO_GAPS_AND_ONE_CONTENT, this::versionsRiseByOne);
        check(Promise.NOTHING_IS_PUBLISHED_UNAPPROVED, () -> versions().forEach(this::isApproved));
        check(Promise.EVERY_TABLE_VERIFIES, () -> versions().forEach(this::verifies));
        check(Promise.RESULTS_EQUAL_A_BATCH, () -> Traffic.POPULATIONS.forEach(this::equalsTheBatch));
        return broken;
    }

    private void check(Promise promise, Runnable check) {
        try {
            check.run();
        } catch (AssertionError e) {
            String sign = e.getMessage().replaceAll("\\s+", " ");
            broken.put(
                    promise,
                    sign.length() < 800
                            ? sign
                            : sign.substring(0, 300) + " ... " + sign.substring(sign.length() - 500));
        }
    }

    /** How much was at stake. */
    String tally() {
        return """
                %d events, sent %d times with the bad ones; %s revisions; %d approvals by a person; \
                %d table versions, sent %d times""".formatted(
                        traffic.bulletins.size(),
                        sent.size(),
                        outside.sql("select count(*) from revision").get(0),
                        traffic.approvalsConfirmed.size(),
                        versions().size(),
                        tables.size());
    }

    long repeatedTables() {
        return tables.size() - versions().size();
    }

    private void nothingIsLost() {
        assertThat(outside.sql("select event_id from report"))
                .as("events stored")
                .containsAll(traffic.bulletins.stream().map(Bulletin::id).toList());
        assertThat(outside.sql("select name from release where parts_received < parts"))
                .as("releases not whole")
                .isEmpty();
        assertThat(outside.sql("select id from review where status = 'APPROVED'"))
                .map(Long::valueOf)
                .as("approvals")
                .containsAll(traffic.approvalsConfirmed);
        isAnnounced("revisions", "select population || '/' || number from revision");
        isAnnounced("tables", "select 'table/' || table_id || '/' || version from table_version");
        isAnnounced("rejections", "select 'rejection/' || id from rejection");
        isAnnounced("reviews", """
                select 'review/' || id || '/opened' from review
                union select 'review/' || id || '/' || lower(status) from review where status <> 'OPEN'""");
    }

    private void isAnnounced(String topic, String idsInDatabase) {
        assertThat(events(topic).stream().map(event -> event.get("id").asText()).distinct())
                .as(topic + " announced")
                .containsExactlyInAnyOrderElementsOf(outside.sql(idsInDatabase));
    }

    private void nothingCountsTwice() {
        assertThat(outside.sql("select release_id || '/' || part from report"))
                .as("parts stored")
                .doesNotHaveDuplicates();
        assertThat(outside.sql("select release_id from revision"))
                .as("releases that revised")
                .doesNotHaveDuplicates();
        assertThat(outside.sql("select subject from audit_entry where action = 'release.received'"))
                .as("releases received")
                .doesNotHaveDuplicates();
        assertThat(versions())
                .map(version -> version.get("table") + " " + version.at("/reason/review"))
                .as("reviews that published")
                .doesNotHaveDuplicates();
    }

    private void onlyBadEventsAreRejected() {
        assertThat(outside.sql("select reason from rejection where event_source is distinct from '" + Traffic.BAD_SOURCE
                        + "'"))
                .isEmpty();
        assertThat(outside.sql("select id from rejection"))
                .as("each bad record, once")
                .hasSameSizeAs(sent.stream()
                        .filter(event -> event.get("source").asText().equals(Traffic.BAD_SOURCE))
                        .toList());
    }

    /** In the order in which a subscriber meets them. A version with two contents would be here twice. */
    private void versionsRiseByOne() {
        for (String table : Traffic.POPULATIONS) {
            List<Integer> numbers = versions().stream()
                    .filter(version -> version.get("table").asText().equals(table))
                    .map(version -> version.get("version").asInt())
                    .toList();
            assertThat(numbers)
                    .as(table)
                    .isNotEmpty()
                    .isEqualTo(IntStream.rangeClosed(1, numbers.size()).boxed().toList());
        }
    }

    private void isApproved(JsonNode version) {
        if (version.get("version").asInt() == 1) {
            return;
        }
        long number = version.at("/reason/review").asLong();
        JsonNode review = reviews.stream()
                .filter(one -> one.get("review").asLong() == number
                        && one.get("status").asText().equals("approved"))
                .findFirst()
                .orElseThrow(() -> new AssertionError("review " + number + " published unapproved"));
        assertThat(version.get("sha256"))
                .as("the candidate of review " + number)
                .isEqualTo(review.at("/candidate/sha256"));
        if (review.at("/decision/by").asText().equals(Traffic.APPROVER)) {
            assertThat(traffic.approvalsAsked).contains(number);
        } else {
            assertThat(version.get("table").asText()).isIn(Traffic.WITH_RULE);
            assertThat(review.get("impact").asDouble()).isLessThan(0.02);
        }
    }

    private void verifies(JsonNode version) {
        String path = "tables/" + version.get("table").asText() + "/versions/" + version.get("version");
        assertThat(version.get("sha256").asText()).as(path).isEqualTo(PlainKafka.sha256(version.get("rates")));
        assertThat(server.get(path).get("sha256")).as(path).isEqualTo(version.get("sha256"));
        assertThat(server.get(path + "/verification").get("detail").asText())
                .as(path)
                .isEqualTo("rebuilt to the same hash");
    }

    private void equalsTheBatch(String population) {
        Experience own = batch(population);
        JsonNode stored = server.get("populations/" + population + "/experience");
        assertThat(stored.get("series"))
                .as(population)
                .containsExactlyInAnyOrderElementsOf(
                        tree(own.series().stream().map(SeriesData::of).toList()));

        List<RevisionId> revisions = Stream.concat(Stream.of(population), own.reference().stream())
                .map(id -> new RevisionId(
                        id, server.get("populations/" + id).get("revision").asInt()))
                .toList();
        JsonNode expected = tree(BatchAnalysis.of(
                revisions,
                own.reference().map(id -> new Evidence(own, batch(id))).orElse(Evidence.of(own))));
        for (String route : List.of("improvement", "ratios")) {
            server.get("populations/" + population + "/" + route)
                    .forEachEntry((field, value) ->
                            assertThat(value).as(population + " " + field).isEqualTo(expected.get(field)));
        }
        assertThat(data("analyses"))
                .filteredOn(analysis -> analysis.get("population").asText().equals(population))
                .map(analysis -> analysis.get("revisions"))
                .last()
                .isEqualTo(tree(revisions));
    }

    /** Every series is sent whole, so the one with the latest date stands. */
    private Experience batch(String population) {
        List<Experience> oldestFirst = traffic.bulletins.stream()
                .sorted(Comparator.comparing(Bulletin::released))
                .map(Bulletin::experience)
                .filter(one -> one.population().equals(population))
                .toList();
        Map<SeriesKey, Series> latest = new TreeMap<>();
        oldestFirst.forEach(one -> one.series().forEach(series -> latest.put(series.key(), series)));
        return new Experience(population, oldestFirst.get(0).reference().orElse(null), List.copyOf(latest.values()));
    }

    private static JsonNode tree(Object value) {
        return EventSchemas.json(Json.write(value));
    }

    private List<JsonNode> versions() {
        return tables.stream().distinct().toList();
    }

    private List<JsonNode> data(String topic) {
        return events(topic).stream().map(event -> event.get("data")).toList();
    }

    private List<JsonNode> events(String topic) {
        try (PlainKafka kafka = server.kafka()) {
            return kafka.events("graunt." + topic + ".v1", null);
        }
    }
}
