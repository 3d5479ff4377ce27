package dev.graunt.service;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.graunt.EventSchemas;
import dev.graunt.Inputs;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.cli.Run;
import dev.graunt.format.TextFile;
import dev.graunt.pipeline.review.Review;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What an auditor asks of the service: dates, second persons, ways back, and a record of it all. */
class GovernanceIT {
    private static final String LENIENT = "approval: {automatic-below: 50%}\n";

    private final Server server = Server.shared();

    private Review openOn2012(String id, String moreBasis) {
        Turning.start(server, id, moreBasis);
        server.ingest(Turning.population(id, "2011-2012"));
        return server.lastReview(id);
    }

    private Run approve(Review review, String options) {
        return server.run("reviews approve " + review.review() + " --reason Agreed. " + options);
    }

    private int versionAt(String table, String query) {
        return server.get("tables/" + table + "/versions/current" + query)
                .get("version")
                .asInt();
    }

    private static String releaseOf(Run ingest) {
        return ingest.out().split("ccepted release ")[1].split(" ")[0];
    }

    @Test
    void aVersionDatedForLaterIsNotCurrentUntilThenAndNoRuleBringsItForward() {
        approve(openOn2012("deferred", "approval: {automatic-below: 0.1%}"), "--effective 2400-01-01")
                .succeeded();
        server.apply(Turning.basis("deferred").replace("rates: 1%", "rates: 1.01%")
                        + "approval: {automatic-below: 0.1%}")
                .succeeded();

        assertThat(server.hashes("deferred")).hasSize(3);
        assertThat(List.of(
                        versionAt("deferred", ""),
                        versionAt("deferred", "?at=2399-12-31"),
                        versionAt("deferred", "?at=2400-01-01")))
                .containsExactly(1, 1, 3);
        assertThat(server.run("status").out()).contains("version 3 in force from 2400-01-01");
        assertThat(server.run("tables get deferred --at 2000-01-01").err())
                .contains("no version of 'deferred' is in effect");
    }

    @Test
    void norDoesItThroughATableBuiltOnItThoughAPersonMay() {
        Review national = openOn2012("awaited", "");
        server.ingest(Turning.subPopulation("awaiting", "awaited", "2008-2010", 1.5));
        server.apply("id: awaiting\npopulation: awaiting\nbase: {method: ratio, reference-table: awaited}\n" + LENIENT)
                .succeeded();
        approve(national, "--effective 2400-01-01").succeeded();
        server.awaitQuiet();
        assertThat(server.lastReview("awaiting").decision().effective()).isEqualTo("2400-01-01");

        server.run("reviews open awaited --reason Mistyped.").succeeded();
        approve(server.lastReview("awaited"), "--effective 2020-01-01").succeeded();
        assertThat(versionAt("awaited", "")).isEqualTo(3);
    }

    @Test
    void aRequestOutlastsATimeWithNoCandidate() {
        Turning.start(server, "asked", LENIENT);
        server.ingest(Turning.population("asked", "2011"));
        server.run("reviews open asked --reason", "2011 looks wrong.").succeeded();

        server.apply(Turning.basis("asked").replace("population: asked", "population: mistyped") + LENIENT)
                .succeeded();
        server.apply(Turning.basis("asked") + LENIENT).succeeded();

        assertThat(server.lastReview("asked").triggers()).contains("requested");
        assertThat(server.hashes("asked")).hasSize(1);
    }

    @Test
    void evidenceThatWasRejectedStaysAnsweredThroughLaterDecisions() {
        server.decide("reject", openOn2012("answered", "")).succeeded();
        server.apply(Turning.basis("answered").replace("to-expected", "to-expected, threshold: 30%"))
                .succeeded();
        server.decide("reject", server.lastReview("answered")).succeeded();

        assertThat(server.reviews("answered")).hasSize(2);
    }

    @Test
    void anAuthorMayNotApproveTheirChangeNorDropTheDemand() {
        Turning.start(server, "four-eyes", "approval: {automatic-below: 50%, approver-is-not-author: true}");
        server.apply(Turning.basis("four-eyes").replace("rates: 1%", "rates: 1.1%") + LENIENT)
                .succeeded();
        Review review = server.lastReview("four-eyes");

        assertThat(approve(review, "--by AUTHOR").err()).contains("someone else approves");
        assertThat(server.hashes("four-eyes")).hasSize(1);
        assertThat(approve(review, "--by actuary").succeeded().out()).contains("version 2 published");
    }

    @Test
    void goingBackPublishesTheEarlierTableAsANewVersionAndItStays() {
        Turning.start(server, "back", LENIENT);
        server.ingest(Turning.population("back", "2011-2012"));
        server.apply(Turning.basis("back").replace("rates: 1%", "rates: 2%") + LENIENT)
                .succeeded();

        server.run("reviews open back --restore 1 --reason", "The last two were wrong.")
                .succeeded();
        server.decide("approve", server.lastReview("back")).succeeded();
        server.ingest(Turning.population("back", "1999"));

        List<String> hashes = server.hashes("back");
        assertThat(hashes).hasSize(4).endsWith(hashes.get(0));
        assertThat(server.lastReview("back").triggers()).containsExactly("restoration");
        server.run("tables verify back").succeeded();

        server.ingest(Turning.population("back", "2013"));
        assertThat(server.lastReview("back").objections())
                .containsExactly("a person went back to version 1, in review "
                        + server.reviews("back").get(2).review());
        assertThat(server.run("reviews open back --restore 9 --reason None.").err())
                .contains("has no version 9");
    }

    @Test
    void withdrawingAReleaseBringsBackWhatItReplacedAndOpensAReviewOfTheTableBuiltOnIt() {
        Turning.start(server, "misled", LENIENT);
        Experience mistake = Turning.restated("misled", "2010-2012", 1.02);
        String release = releaseOf(server.ingest(mistake));
        assertThat(server.hashes("misled")).hasSize(2);

        assertThat(server.run("withdraw --wait --by feeder", release)
                        .succeeded()
                        .out())
                .contains("feeder withdrew release");

        Review review = server.lastReview("misled");
        assertThat(review.status()).isEqualTo(Review.Status.OPEN);
        assertThat(review.triggers()).containsExactly("withdrawal");
        assertThat(review.candidate().sha256())
                .isEqualTo(server.hashes("misled").get(0));
        assertThat(review.change()).allMatch(move -> move.restatedData() == move.total());
        assertThat(server.run("withdraw", release).err()).contains("already withdrawn by feeder");
        server.run("tables verify misled").succeeded();

        server.decide("reject", review).succeeded();
        assertThat(server.ingest(mistake).out())
                .as("a withdrawn file can go in again")
                .contains("revision 4");
        assertThat(server.lastReview("misled").review()).isEqualTo(review.review());
        assertThat(server.run("reviews open misled --restore 2 --reason Back.").out())
                .contains("feeder withdrew release");
    }

    @Test
    void withdrawingAReleaseThatNoTableUsedOnlyEndsItsReview() {
        Turning.start(server, "unused", "");
        server.run("withdraw --wait", releaseOf(server.ingest(Turning.population("unused", "2011-2012"))))
                .succeeded();

        assertThat(server.reviews("unused")).extracting(Review::status).containsExactly(Review.Status.SUPERSEDED);
    }

    @Test
    void withAllItsDataWithdrawnATableStaysAndSaysSo() {
        String release = releaseOf(server.ingest(Turning.population("bereft", "2000-2010")));
        server.apply(Turning.basis("bereft")).succeeded();

        assertThat(server.run("withdraw --wait", release).out())
                .contains("version 1 stays in force): it is in question (withdrawal), but no candidate can be built");

        String again = releaseOf(server.ingest(Turning.population("bereft", "2000-2010")));
        server.decide("approve", server.lastReview("bereft")).succeeded();
        assertThat(server.run("withdraw --wait", again).out()).contains("it is in question (withdrawal)");
    }

    @Test
    void theTrailTellsEveryStepInOrderAndKeepsFormulasAsText() {
        Review review = openOn2012("traced", "");
        server.run("reviews approve " + review.review() + " --by", "=cmd()", "--reason", "It is so.")
                .succeeded();

        List<NamedCsvRecord> trail =
                server.run("audit --table traced --format csv").rows();

        assertThat(trail)
                .extracting(row -> row.getField("action") + " by " + row.getField("by"))
                .containsExactly(
                        "basis.applied by author",
                        "table.published by graunt",
                        "review.opened by graunt",
                        "review.approved by '=cmd()",
                        "table.published by '=cmd()");
        assertThat(EventSchemas.json(trail.get(3).getField("details"))
                        .at("/decision/reason")
                        .asText())
                .isEqualTo("It is so.");
        assertThat(server.run("audit --format json").out()).contains("release.received");
    }

    @Test
    void variantsArePublishedWithTheirTableAndCanBeBuiltOn() {
        server.run("apply --wait", Inputs.fixture("papers/oca-2014.yaml")).succeeded();

        server.run("ingest --wait", Inputs.fixture("papers/oas.csv")).succeeded();
        String low = TextFile.read(Inputs.fixture("papers/oas-low-income.yaml")).text();

        assertThat(server.apply(low.replace("canada-cpp26", "canada-cpp26.high-cost"))
                        .out())
                .contains("version 1 published");
        assertThat(server.run("tables get canada-cpp26.high-cost --format csv").out())
                .isEqualTo(Run.of("project --variant high-cost --format csv", Inputs.fixture("papers/oca-2014.yaml"))
                        .out());
        server.run("tables verify canada-cpp26.high-cost").succeeded();
    }

    @Test
    void variantsAreApprovedWithTheirTableAndOnlyThoseThatChangeArePublished() {
        Review review = openOn2012("varied", "variants: {high: {ultimate-shift: 0.2%}}");
        assertThat(server.hashes("varied.high")).hasSize(1);
        server.decide("approve", review).succeeded();
        assertThat(server.hashes("varied.high"))
                .endsWith(review.candidate().variants().get(0).sha256())
                .hasSize(2);

        server.apply(Turning.basis("varied") + "variants: {high: {ultimate-shift: 0.3%}}")
                .succeeded();
        server.decide("approve", server.lastReview("varied")).succeeded();
        server.awaitQuiet();

        assertThat(server.hashes("varied")).hasSize(2);
        try (PlainKafka kafka = server.kafka()) {
            assertThat(kafka.events("graunt.tables.v1", "varied.high"))
                    .allMatch(event -> EventSchemas.violations(event).isEmpty())
                    .extracting(event -> event.at("/data/variantOf/version").asInt())
                    .containsExactly(1, 2, 2);
        }
    }

    @Test
    void aBasisWithNoPopulationTakesItsFilesAlong() {
        assertThat(server.run("apply --wait", Inputs.fixture("papers/cia-1990.yaml"))
                        .out())
                .contains("cia-1990.aids version 1 published");
        assertThat(server.get("bases/cia-1990/versions/1").get("files").size()).isEqualTo(2);
        server.run("tables verify cia-1990").succeeded();
    }

    @Test
    void causesGoThroughIntakeAndAnalysisToATable() {
        server.run("ingest --wait", Inputs.fixture("papers/made-up-causes.csv")).succeeded();
        server.run("apply --wait", Inputs.fixture("papers/ssa-study-120.yaml")).succeeded();

        assertThat(server.get("populations/made-up/improvement").findValuesAsText("cause"))
                .contains("all", "heart", "cancer", "other");
        assertThat(Run.of(
                                "project --format csv",
                                Inputs.fixture("papers/ssa-study-120.yaml"),
                                Inputs.fixture("papers/made-up-causes.csv"))
                        .err())
                .contains(server.hashes("made-up-by-cause").get(0));
    }
}
