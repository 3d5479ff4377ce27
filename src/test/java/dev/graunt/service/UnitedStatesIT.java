package dev.graunt.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.Inputs;
import dev.graunt.cli.Run;
import dev.graunt.format.TextFile;
import dev.graunt.pipeline.review.Review;
import dev.graunt.trigger.Finding;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UnitedStatesIT {
    @Test
    void theSecondVersionReachesASubscriberAndIsTheTableThatProjectBuilds(@TempDir Path folder) throws IOException {
        List<Path> files = Inputs.hmdFiles("USA");
        Path basis = Inputs.shared("bases/usa.yaml");
        Server server = Server.shared();

        server.run("ingest --wait --through 1994", files).succeeded();
        server.run("apply --wait", basis).succeeded();
        server.run("ingest --wait --through 2010", files).succeeded();
        assertThat(server.hashes("usa")).hasSize(1);
        server.decide("approve", server.lastReview("usa")).succeeded();
        server.awaitQuiet();

        server.run("subscribe usa --exit --out", folder).succeeded();
        Run.of("project --through 2010 --out", folder.resolve("offline.csv"), basis, files)
                .succeeded();
        assertThat(folder.resolve("usa-v2.csv")).hasSameBinaryContentAs(folder.resolve("offline.csv"));
        assertThat(folder.resolve("offline.csv"))
                .hasDigest("SHA-256", server.hashes("usa").get(1));

        assertThat(server.run("ingest --wait --through 2010", files).out()).contains("makes no revision");
        assertThat(server.get("populations/usa").get("revision").asInt()).isEqualTo(2);
        assertThat(server.reviews("usa")).hasSize(1);
        assertThat(server.hashes("usa")).hasSize(2);
    }

    private static String usaBasis(String id) {
        return TextFile.read(Inputs.shared("bases/usa.yaml"))
                .text()
                .replaceAll("(?m)^(id|population): usa", "$1: " + id);
    }

    @Test
    void aLaterReleaseOfTheSameYearsIsARestatement() {
        Server server = Server.shared();
        server.run("ingest --wait --population usa-restated", Inputs.hmdFiles("USA-2021"))
                .succeeded();
        server.apply(usaBasis("usa-restated").replace("triggers:", "triggers:\n  - {kind: restatement}"))
                .succeeded();

        server.run("ingest --wait --population usa-restated --through 2019", Inputs.hmdFiles("USA"))
                .succeeded();

        Review review = server.lastReview("usa-restated");
        assertThat(review.triggers()).containsExactly("restatement");
        // A calculation in numpy, with no smoothing over age, gives -0.91% for men and -0.95% for women. About -0.55%
        // of that is the base rates' (LuWong2011Test), and the rest the initial improvement's, which is restated too.
        assertThat(review.findings())
                .filteredOn(Finding::fired)
                .hasSize(2)
                .allSatisfy(finding -> assertThat(finding.gap()).isCloseTo(-0.0093, within(0.0015)));
        assertThat(review.change())
                .isNotEmpty()
                .allMatch(move -> move.restatedData() == move.total() && move.total() < 0);
        assertThat(server.run("tables verify usa-restated --format csv")
                        .rows()
                        .get(0)
                        .getField("detail"))
                .isEqualTo("rebuilt to the same hash");
    }

    @Test
    void withoutYearWeightsThePandemicIsAShockThatNoRuleApproves() {
        Server server = Server.shared();
        server.run("ingest --wait --population usa-shocked --through 2019", Inputs.hmdFiles("USA"))
                .succeeded();
        server.apply(usaBasis("usa-shocked").replaceAll("year-weights.*", "").replace("below: 1%", "below: 50%"))
                .succeeded();

        server.run("ingest --wait --population usa-shocked --through 2020", Inputs.hmdFiles("USA"))
                .succeeded();

        Review review = server.lastReview("usa-shocked");
        assertThat(review.status()).isEqualTo(Review.Status.OPEN);
        assertThat(review.findings().stream()
                        .filter(one -> one.trigger().equals("shock") && one.fired())
                        .mapToDouble(Finding::gap)
                        .average()
                        .orElseThrow())
                .isCloseTo(0.17, within(0.015));
        assertThat(server.hashes("usa-shocked")).hasSize(1);
    }
}
