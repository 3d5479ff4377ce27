package dev.graunt.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.EventSchemas;
import dev.graunt.Inputs;
import dev.graunt.actuarial.valuation.Spread;
import dev.graunt.cli.Run;
import dev.graunt.format.Json;
import dev.graunt.format.TextFile;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class UncertaintyIT {
    private final Server server = Server.shared();

    private Spread published(String table) {
        try (PlainKafka kafka = server.kafka()) {
            JsonNode event = kafka.events("graunt.tables.v1", table).get(0);
            assertThat(EventSchemas.violations(event)).isEmpty();
            return Json.read("the event", event.at("/data/headline/uncertainty").toString(), Spread.class);
        }
    }

    private static String renamed(Path basis, String id) {
        return TextFile.read(basis).text().replaceAll("(?m)^(id|population): .*", "$1: " + id);
    }

    @Test
    void aTableCarriesThePercentilesThatSimulateGivesAndEachScenarioStaysTheSame() {
        Path basis = Inputs.fixture("denmark-lee-carter.yaml");
        server.run("ingest --wait --population uncertain --through 2005", Inputs.fixture("denmark.csv"))
                .succeeded();
        server.apply(renamed(basis, "uncertain")).succeeded();
        String seventh = server.run("tables get uncertain --scenario 7 --format csv")
                .succeeded()
                .out();

        Run offline = Run.of(
                "simulate --format csv --through 2005 --measure annuity --ages 65 --years 2006 --percentiles 2.5",
                basis,
                Inputs.fixture("denmark.csv"));
        assertThat(published("uncertain").values().get(3).percentiles().get(0))
                .isEqualTo(Inputs.number(offline.rows().get(0), "value"));

        server.run("ingest --wait --population uncertain", Inputs.fixture("denmark.csv"))
                .succeeded();
        assertThat(server.run("tables get uncertain --version 1 --scenario 7 --format csv")
                        .out())
                .isEqualTo(seventh);
        assertThat(server.run("tables get uncertain --version 1 --scenario 8 --format csv")
                        .out())
                .isNotEqualTo(seventh);
        assertThat(server.run("tables get uncertain --scenario 1001").err()).contains("has scenarios 1 to 1000");
    }

    @Test
    void theUnitedStatesLeaveLeeCartersInterval() {
        server.run("ingest --wait --population usa-lc --through 2019", Inputs.hmdFiles("USA"))
                .succeeded();
        server.apply(renamed(Inputs.shared("bases/usa-lee-carter.yaml"), "usa-lc")
                        .replace("2021: 0", "2022: 0"))
                .succeeded();

        server.run("ingest --wait --population usa-lc --through 2021", Inputs.hmdFiles("USA"))
                .succeeded();

        assertThat(published("usa-lc").method()).isEqualTo("model");
        assertThat(server.run("reviews show " + server.lastReview("usa-lc").review())
                        .out())
                .contains("outside-interval", "97.5%");
        server.run("tables verify usa-lc").succeeded();
    }

    @Test
    void canadasBasisWaitsForTheHistoryOfItsUncertainty() {
        Path basis = Inputs.shared("bases/cpp26.yaml");
        String yaml = renamed(basis, "can-26")
                .replace(
                        "../published",
                        basis.toAbsolutePath().resolveSibling("../published").toString());

        assertThat(server.apply(yaml).out()).contains("is waiting", "the uncertainty needs");
        assertThat(server.run("ingest --wait --population can-26", Inputs.hmdFiles("CAN"))
                        .out())
                .contains("version 1 published");
        assertThat(published("can-26").values()).hasSize(8);
    }
}
