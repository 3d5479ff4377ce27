package dev.graunt.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.graunt.Inputs;
import dev.graunt.Made;
import dev.graunt.format.Json;
import dev.graunt.platform.embedded.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OfflineCommandsTest {
    private static final String DENMARK = "fixtures/denmark.csv";
    private static final String DIABETES = "fixtures/denmark-diabetes.csv";

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void readListsEachFigureAndLeavesMissingOnesEmpty() throws IOException {
        Path file = file("plan.csv", "sex,year,age,cause,deaths\nm,2020,65,=cmd(),0.00001\nm,2020,66,=cmd(),\n");

        assertThat(Run.of("read --population plan --format csv", file)
                        .succeeded()
                        .out())
                .isEqualTo("""
                population,sex,year,ages,cause,measure,value
                plan,male,2020,65,'=cmd(),deaths,0.00001
                plan,male,2020,66,'=cmd(),deaths,
                """);
    }

    @Test
    void improvementGivesFractionsInJsonAndPercentagesToPeople() throws IOException {
        Path file = file("made.csv", Made.csv(Made.experience("made", null, "2000-2010", 1e4, Made.improving(0.02))));

        JsonNode rows = Json.read(
                "out",
                Run.of("improvement --years 2000-2010 --ages 60..61,65-89 --format json", file)
                        .out(),
                JsonNode.class);

        assertThat(rows.findValuesAsText("ages")).containsExactly("60", "61", "65-89", "60", "61", "65-89");
        assertThat(rows.get(2).get("improvement").asDouble()).isCloseTo(0.02, within(1e-12));
        assertThat(Run.of("improvement --years 2000-2010 --ages 30-64", file))
                .satisfies(
                        run -> assertThat(run.out()).contains("2.00%"),
                        run -> assertThat(run.err()).contains("leave out 30-39"));
    }

    @Test
    void ratiosPicksTheSubPopulationFromTheFiles() {
        List<NamedCsvRecord> rows = Run.of(
                        "ratios --population dnk-diabetes --years 2010-2012 --ages 50-89 --format csv",
                        DENMARK,
                        DIABETES)
                .rows();

        assertThat(rows.get(0).getHeader())
                .containsExactly(
                        "sex", "ages", "years", "deaths", "expected", "ratio", "lower", "upper", "credibility");
        assertThat(Inputs.number(rows.get(0), "ratio")).isCloseTo(13_523 / 9037.26, within(1e-6));
    }

    @Test
    void lifeTableRunsFromBirthTo120() {
        List<NamedCsvRecord> rows =
                Run.of("life-table --year 1974 --format csv", DENMARK).rows();

        double m = 459 / 35_963.33;
        assertThat(rows).hasSize(2 * 121);
        assertThat(rows.get(0).getHeader()).containsExactly("sex", "age", "q", "l", "d", "L", "T", "e");
        assertThat(Inputs.number(rows.get(0), "q")).isCloseTo(m / (1 + 0.9 * m), within(1e-15));
    }

    @Test
    void aReferenceTableGivesTheSameResultAsCsvAsJsonAndAsItsBasis() {
        Run.of("project fixtures/denmark.yaml", DENMARK, "--out", folder.resolve("dnk.csv"))
                .succeeded();
        Run.of("project fixtures/denmark.yaml", DENMARK, "--out", folder.resolve("dnk.json"))
                .succeeded();

        List<String> tables = Stream.of(folder.resolve("dnk.csv"), folder.resolve("dnk.json"), "fixtures/denmark.yaml")
                .map(reference -> Run.of(
                                "project fixtures/denmark-diabetes.yaml --format csv --reference-table",
                                reference,
                                DENMARK,
                                DIABETES)
                        .succeeded()
                        .out())
                .toList();

        assertThat(tables.stream().distinct().count()).isOne();
        assertThat(tables.get(0)).startsWith("sex,age,year,q\nmale,30,2011,");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            read nowhere.csv                                                   | nowhere.csv: no such file
            read pom.xml                                                       | pom.xml: is no statistical
            life-table fixtures/denmark.csv --year 2030                        | the files cover 1974-2012
            life-table fixtures/denmark.csv fixtures/denmark-diabetes.csv --year 2000 | pick one with --population
            improvement fixtures/denmark.csv --years 2009-1994 --ages 65       | run backwards
            ratios fixtures/denmark-diabetes.csv --years 2010 --ages 65        | it and 'dnk' both need
            project fixtures/denmark.yaml fixtures/denmark.csv --through 1980  | back to 1965
            project fixtures/denmark.yaml                                      | needs experience of 'dnk'
            project fixtures/denmark.yaml fixtures/denmark.csv --out table.doc | must end in
            project fixtures/denmark-diabetes.yaml fixtures/denmark-diabetes.csv | --reference-table
            serve --host 0.0.0.0                                               | not a loopback address
            projekt                                                            | graunt project
            """)
    void badInputExitsWith2AndACauseButNoStackTrace(String command, String cause) {
        Run run = Run.of(command);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(cause).doesNotContain("Exception");
    }

    @Test
    void aServiceThatIsNotThereExitsWith1() {
        Run run = Run.of("status --server http://127.0.0.1:" + Ports.anyFree());

        assertThat(run.status()).isOne();
        assertThat(run.err()).contains("graunt serve");
    }
}
