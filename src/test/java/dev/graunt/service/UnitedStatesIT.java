package dev.graunt.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.Inputs;
import dev.graunt.cli.Run;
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
}
