package dev.graunt.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.EventSchemas;
import dev.graunt.Made;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.Measure;
import dev.graunt.cli.Run;
import dev.graunt.pipeline.review.Review;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class ReviewIT {
    private static final String LENIENT = "approval: {automatic-below: 50%}\n";

    private final Server server = Server.shared();

    private Review openOn2012(String id) {
        Turning.start(server, id, "");
        server.ingest(Turning.population(id, "2011-2012"));
        return server.lastReview(id);
    }

    @Test
    void aBasisWaitsForItsDataAndIsPublishedWhenItCanFirstBeBuilt() {
        assertThat(server.apply(Turning.basis("early")).succeeded().out()).contains("early is waiting");
        assertThat(server.ingest(Turning.population("early", "2005-2010")).out())
                .contains("back to 2000");

        assertThat(server.ingest(Turning.population("early", "2000-2004")).out())
                .contains("early version 1 published");
    }

    @Test
    void aTriggerOpensAReviewAndOnlyApprovalPublishes() {
        Review review = openOn2012("stale");

        assertThat(review.status()).isEqualTo(Review.Status.OPEN);
        assertThat(review.triggers()).containsExactly("actual-to-expected");
        // The table expects 0.99 and 0.99² of 2010's deaths; 0.95 and 0.95² came.
        assertThat(review.findings().get(0).gap()).isCloseTo((0.95 + 0.9025) / (0.99 + 0.9801) - 1, within(0.002));
        assertThat(server.hashes("stale")).hasSize(1);
        assertThat(server.run("reviews show " + review.review()).out())
                .contains("fewer than the table expects")
                .contains("annuity");

        server.decide("approve", review).succeeded();
        server.awaitQuiet();

        try (PlainKafka kafka = server.kafka()) {
            List<JsonNode> events = kafka.events("graunt.tables.v1", "stale");
            JsonNode second = events.get(1).get("data");
            assertThat(events).hasSize(2);
            assertThat(second.get("supersedes").asInt()).isOne();
            assertThat(second.at("/reason/approver").asText()).isEqualTo("actuary");
            assertThat(PlainKafka.sha256(second.get("rates")))
                    .isEqualTo(second.get("sha256").asText())
                    .isEqualTo(review.candidate().sha256());
        }
        assertThat(server.run("tables verify stale --format csv").rows())
                .extracting(row -> row.getField("detail"))
                .containsExactly("rebuilt to the same hash", "rebuilt to the same hash");
    }

    @Test
    void theRuleApprovesASmallEnoughImpact() {
        Turning.start(server, "ruled", LENIENT);

        assertThat(server.ingest(Turning.population("ruled", "2011-2012")).out())
                .contains("ruled version 2 published");
        assertThat(server.lastReview("ruled").decision().automatic()).isTrue();
    }

    @Test
    void newerDataSupersedeAnOpenReviewButHalfAYearDoesNot() {
        Review first = openOn2012("moving");
        Experience next = Turning.population("moving", "2013");

        server.ingest(new Experience(
                "moving",
                null,
                next.series().stream()
                        .filter(one -> one.key().measure() == Measure.DEATHS)
                        .toList()));
        assertThat(server.reviews("moving")).containsExactly(first);

        server.ingest(next);
        Run late = server.decide("approve", first);
        assertThat(late.status()).isOne();
        assertThat(late.err())
                .contains("superseded by review " + server.lastReview("moving").review());
        assertThat(server.hashes("moving")).hasSize(1);
    }

    @Test
    void aReviewLapsesWhenACorrectionRemovesItsCause() {
        Review review = openOn2012("mistaken");

        server.ingest(Made.experience("mistaken", null, "2011-2012", 1e5, Made.improving(0.01)));

        assertThat(server.reviews("mistaken")).extracting(Review::status).containsExactly(Review.Status.SUPERSEDED);
        assertThat(server.decide("approve", review).err()).contains("nothing calls the table into question");
    }

    @Test
    void ofTwoDecisionsAtOnceOneFails() {
        Review review = openOn2012("raced");

        CompletableFuture<Run> other =
                CompletableFuture.supplyAsync(() -> server.decide("approve", review), task -> new Thread(task).start());
        Run own = server.decide("approve", review);

        assertThat(List.of(own.status(), other.join().status())).containsExactlyInAnyOrder(0, 1);
        assertThat(server.hashes("raced")).hasSize(2);
    }

    @Test
    void theSameEvidenceDoesNotReopenARejectedReviewButANewYearDoes() {
        server.decide("reject", openOn2012("refused")).succeeded();

        server.ingest(Turning.population("refused", "1990"));
        assertThat(server.reviews("refused")).extracting(Review::status).containsExactly(Review.Status.REJECTED);

        server.ingest(Turning.population("refused", "2013"));
        assertThat(server.lastReview("refused").status()).isEqualTo(Review.Status.OPEN);
    }

    @Test
    void aChangedBasisOpensAReviewAndCannotApproveItself() {
        Turning.start(server, "changed", "");
        assertThat(server.apply(Turning.basis("changed")).out()).contains("already has this text");

        server.apply(Turning.basis("changed").replace("rates: 1%", "rates: 1.1%") + LENIENT)
                .succeeded();

        assertThat(server.lastReview("changed").triggers()).containsExactly("basis-changed");
        assertThat(server.lastReview("changed").status()).isEqualTo(Review.Status.OPEN);
    }

    @Test
    void aBasisCannotLoosenItsControlByAChangeThatHasNoImpact() {
        Turning.start(server, "loosened", "approval: {automatic-below: 1%}");

        server.apply(Turning.basis("loosened") + LENIENT).succeeded();

        assertThat(server.lastReview("loosened").objections())
                .singleElement()
                .asString()
                .contains("control");
    }

    @Test
    void afterARejectionTheApprovedBasisGoesOn() {
        Turning.start(server, "reverted", "");
        String unwatched = Turning.basis("reverted").replace("{kind: actual-to-expected}", "");
        server.apply(unwatched).succeeded();
        server.decide("reject", server.lastReview("reverted")).succeeded();

        server.ingest(Turning.population("reverted", "2011-2012"));

        Review next = server.lastReview("reverted");
        assertThat(next.triggers()).containsExactly("actual-to-expected");
        assertThat(next.candidate().lineage().basisVersion()).isOne();
        assertThat(server.apply(unwatched).out()).contains("version 3 applied");
    }

    @Test
    void anOpenReviewLapsesWhenItsCandidateCanNoLongerBeBuilt() {
        Review review = openOn2012("outdated");

        server.apply(Turning.basis("outdated").replace("window: 10", "window: 40"))
                .succeeded();

        assertThat(server.decide("approve", review).err()).contains("was superseded");
        assertThat(server.hashes("outdated")).hasSize(1);
    }

    @Test
    void aCandidateEqualToTheTableInForceIsNotPublishedAgain() {
        Turning.start(server, "same", LENIENT);

        server.run("reviews open same --reason", "The yearly look.").succeeded();

        assertThat(server.decide("approve", server.lastReview("same")).out()).contains("version 1 stays in force");
        assertThat(server.hashes("same")).hasSize(1);
    }

    @Test
    void aBasisThatCannotBeBuiltIsShownAsFailedAndTheTableStays() {
        Turning.start(server, "broken", "");

        assertThat(server.apply(Turning.basis("broken").replace("after: 20", "from: 2005"))
                        .status())
                .isOne();

        assertThat(server.run("status --format csv").out())
                .containsPattern("table,broken,failed,.*version 1 in force.*cannot start in 2005");
    }

    @Test
    void aSubPopulationFollowsItsReferencesDataAndTable() {
        server.ingest(Turning.subPopulation("members", "nation", "2008-2012", 1.5));
        String basis = "{id: members, population: members, base: {method: ratio, reference-table: nation},"
                + " triggers: [{kind: ratio-drift}]}";
        assertThat(server.apply(basis).out()).contains("reference table 'nation' has not been published");

        Review national = openOn2012("nation");
        JsonNode ratios = server.get("populations/members/ratios");
        assertThat(ratios.findValuesAsText("years")).contains("2012");
        assertThat(ratios.findValues("ratio")).allMatch(ratio -> Math.abs(ratio.asDouble() - 1.5) < 1e-9);
        assertThat(server.reviews("members")).isEmpty();

        server.decide("approve", national).succeeded();
        server.awaitQuiet();
        assertThat(server.lastReview("members").triggers()).containsExactly("reference-table");

        server.decide("approve", server.lastReview("members")).succeeded();
        server.ingest(Turning.subPopulation("members", "nation", "2010-2012", 1.2));
        assertThat(server.lastReview("members").triggers()).containsExactly("ratio-drift");

        assertThat(server.apply("{id: nation, population: nation, base: {method: ratio, reference-table: members}}")
                        .err())
                .contains("is itself built on 'nation'");
    }

    @Test
    void everyTypeOfEventThatIsReallySentMeetsItsSchema() {
        server.decide("reject", openOn2012("contract")).succeeded();
        server.ingest(Turning.population("contract", "2013"));
        server.ingest(Turning.population("contract", "2014"));
        server.decide("approve", server.lastReview("contract")).succeeded();
        server.ingest(Turning.subPopulation("contract-members", "contract", "2013-2014", 2));
        Set<String> seen = new HashSet<>();
        try (PlainKafka kafka = server.kafka()) {
            kafka.send(0, "not an event");
            server.awaitQuiet();
            for (String topic : EventSchemas.contracts().stream()
                    .map(EventSchemas.Contract::topic)
                    .distinct()
                    .toList()) {
                // Other tests put bad events on the topic that is open to all.
                for (JsonNode event : kafka.events(topic, topic.contains("experience") ? "contract" : null)) {
                    assertThat(EventSchemas.violations(event)).isEmpty();
                    assertThat(EventSchemas.of(event.get("type").asText()).topic())
                            .isEqualTo(topic);
                    seen.add(event.get("type").asText());
                }
            }
        }

        assertThat(seen).hasSameSizeAs(EventSchemas.contracts());
    }
}
