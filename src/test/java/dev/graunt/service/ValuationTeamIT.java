package dev.graunt.service;

import static dev.graunt.actuarial.experience.Sex.MALE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.graunt.Inputs;
import dev.graunt.Made;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.format.InputFile;
import dev.graunt.format.table.TableCsv;
import dev.graunt.format.table.TableFormat;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a valuation team gets: the guide's subscriber, and the files. */
class ValuationTeamIT {
    private final Server server = Server.shared();

    /** Compiles and runs the guide's one file, with nothing of Graunt's on the class path. */
    private String subscribe(String... arguments) throws IOException {
        String libraries;
        try (Stream<Path> jars = Files.walk(Path.of("target/quarkus-app/lib"))) {
            libraries = jars.map(Path::toString)
                    .filter(jar -> jar.matches(".*(kafka-clients|slf4j-api|\\.jackson-(core|databind|annotations))-.*"))
                    .collect(Collectors.joining(":"));
        }
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                libraries,
                "docs/TableSubscriber.java",
                "127.0.0.1:" + server.kafkaPort));
        command.addAll(List.of(arguments));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        assertThat(process.onExit()).succeedsWithin(Launched.PATIENCE);
        return new String(process.getInputStream().readAllBytes(), UTF_8);
    }

    @Test
    void theGuidesSubscriberStartsFromNothingSkipsDuplicatesChecksTheHashAndPins() throws IOException {
        Turning.start(server, "guide", "");
        server.ingest(Turning.population("guide", "2011-2012"));
        server.decide("approve", server.lastReview("guide")).succeeded();
        server.awaitQuiet();
        List<String> hashes = server.hashes("guide");
        try (PlainKafka kafka = server.kafka()) {
            List<JsonNode> published = kafka.events("graunt.tables.v1", "guide");
            ObjectNode forged = published.get(1).deepCopy();
            forged.withObject("/data").put("version", 3).put("sha256", hashes.get(0));
            kafka.sendTo("graunt.tables.v1", "guide", published.get(0).toString());
            kafka.sendTo("graunt.tables.v1", "guide", forged.toString());

            assertThat(subscribe("guide"))
                    .contains("refused guide version 3", "holds [1, 2], uses version 2, sha256 " + hashes.get(1));
            assertThat(subscribe("guide", "1"))
                    .contains(
                            "uses version 1, sha256 " + hashes.get(0),
                            "2030: "
                                    + published
                                            .get(0)
                                            .at("/data/rates/male/21/25")
                                            .asDouble());
        }
    }

    @Test
    void oneCorrectedFigureMakesARevisionThatShowsItAndOldTablesStillVerify() {
        Turning.start(server, "corrected", "");
        String file = Made.csv(Turning.population("corrected", "2000-2010"))
                .replaceFirst("2009,65,exposure,100000", "2009,65,exposure,100001");

        assertThat(server.run("ingest --wait", Server.file(file)).succeeded().out())
                .contains("corrected revision 2: 0 figures added, 1 replaced in 2009");
        assertThat(server.run("tables verify corrected").status()).isZero();
    }

    @Test
    void theCommandAndTheApiWriteEveryFormat(@TempDir Path folder) {
        Turning.start(server, "saved", "");
        String hash = server.hashes("saved").get(0);
        for (String name : List.of("t.csv", "t.json", "t.xml", "t.xlsx")) {
            server.run("tables get saved --out", folder.resolve(name)).succeeded();
            assertThat(TableCsv.sha256(TableFormat.read(InputFile.of(folder.resolve(name)))))
                    .isEqualTo(hash);
        }
        HttpResponse<String> scale =
                server.send(server.request("/api/v1/tables/saved/versions/current/file?format=grid&scale=true"));

        assertThat(folder.resolve("t.xml")).content().contains("Experience: saved revision 1");
        assertThat(scale.body())
                .startsWith("sex,age,2010,2011")
                .isEqualTo(server.run("tables get saved --grid --scale").out());
        assertThat(scale.headers().firstValue("Content-Disposition"))
                .contains("attachment; filename=\"saved-v1-scale-grid.csv\"");
        assertThat(server.send(server.request("/api/v1/tables/saved/versions/1/file?period=1900"))
                        .statusCode())
                .isEqualTo(400);
    }

    /** The rates are the files' own: 29,113 ÷ 1,783,428 men of 65, and those that the ONS prints in its Table 3. */
    @ParameterizedTest
    @CsvSource({
        "wonder, cdc-wonder/us_year_sex_single-age.txt, 2019, 65, 0.016324",
        "ons, ons/finalreftables2019.xlsx ons/populations20012016.xls, 2016, 67, 0.0145"
    })
    void anOfficesOwnFilesLeadToAPublishedTable(
            String id, String files, int year, int age, double centralRate, @TempDir Path folder) {
        server.run(
                        "ingest --wait --population " + id,
                        Stream.of(files.split(" "))
                                .map(name -> Inputs.shared("data/" + name))
                                .toList())
                .succeeded();
        String basis =
                "id: %1$s\npopulation: %1$s\nbase: {method: experience, years: 1}\nimprovement: {method: convergence, "
                        + "initial: {window: 4}, ultimate: {after: 20, rates: 1%%}}\n";

        assertThat(server.apply(basis.formatted(id)).succeeded().out()).contains(id + " version 1 published");
        server.run("tables get " + id + " --out", folder.resolve("t.xlsx")).succeeded();
        MortalityTable table = TableFormat.read(InputFile.of(folder.resolve("t.xlsx")));
        // The base is graduated, and the ONS's rate is that of ages 65-69.
        assertThat(table.q(MALE, age, year)).isCloseTo(centralRate, withinPercentage(3));
        assertThat(table.q(MALE, 100, year)).isBetween(table.q(MALE, 85, year), 0.5);
    }
}
