package dev.graunt.format.rates;

import static dev.graunt.actuarial.experience.Sex.FEMALE;
import static dev.graunt.actuarial.experience.Sex.MALE;
import static dev.graunt.actuarial.lifetable.DeathProbabilities.LAST_AGE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.Inputs;
import dev.graunt.Packed;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import dev.graunt.actuarial.projection.GivenScale;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.basis.Basis;
import dev.graunt.basis.Engine;
import dev.graunt.format.InputFile;
import dev.graunt.format.TextFile;
import dev.graunt.format.basis.BasisSource;
import dev.graunt.format.table.TableFormat;
import dev.graunt.trigger.Evidence;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The SSA's tables, and the SOA's exports for spreadsheets. */
class PublishersTest {
    private static GivenScale scale(InputFile file, Sex sex) {
        return GivenRates.scale(file, null, sex, note -> {});
    }

    private static InputFile shared(String name) {
        return InputFile.of(Inputs.shared("data/" + name));
    }

    /** The fixtures hold q = (age − 100) ÷ 40 − (year − 2020) ÷ 100. */
    @ParameterizedTest
    @ValueSource(strings = {"ssa-period.csv", "ssa-cohort.csv", "ssa-grid.csv"})
    void theSsasThreeLayoutsGiveTheSameTable(String name) {
        MortalityTable expected = new MortalityTable(
                116, new Years(2020, 2021), Map.of(MALE, (age, year) -> (age - 100) / 40.0 - (year - 2020) / 100.0));

        assertThat(TableFormat.read(InputFile.of(Inputs.fixture("sources/" + name)), MALE))
                .isEqualTo(expected);
    }

    @Test
    void aTitleSaysWhoseRatesTheyAreAndWithoutOneTheUserMust() {
        assertThatThrownBy(() -> GivenRates.table(
                        InputFile.of(Inputs.fixture("sources/ssa-period.csv")), null, FEMALE, 2020, note -> {}))
                .hasMessageContaining("no female rates");
        assertThatThrownBy(() -> TableFormat.read(InputFile.of(Inputs.fixture("sources/ssa-grid.csv"))))
                .hasMessageContaining("give --sex");
    }

    @Test
    void theSoasCsv() {
        GivenScale scale = scale(InputFile.of(Inputs.fixture("sources/soa-scale.csv")), MALE);

        assertThat(List.of(scale.rate(64, 2021), scale.rate(65, 2021), scale.rate(65, 2030)))
                .containsExactly(0.012, 0.014, -0.002);
    }

    @Test
    void aWorkbookOfScalesTravelsWithItsBasis(@TempDir Path folder) throws IOException {
        Files.write(
                folder.resolve("mp.xlsx"),
                Packed.xlsx(
                        "Male",
                        "Made up\n|2021|2022+\n≤ 20|0.02|0.01\n21|0|0",
                        "Female",
                        "Made up\n|2021|2022+\n≤ 20|0.04|0.01\n21|0|0"));
        Files.writeString(
                folder.resolve("base.csv"),
                "age,q\n"
                        + IntStream.range(0, 120)
                                .mapToObj(age -> age + ",0.5\n")
                                .collect(Collectors.joining()));
        BasisSource loaded = BasisSource.load(Files.writeString(
                folder.resolve("basis.yaml"),
                "id: mp\nbase: {method: table, year: 2020, file: "
                        + "base.csv}\nimprovement: {method: scale, file: mp.xlsx}\n"));
        Basis sent = new BasisSource(loaded.yaml(), loaded.files()).basis();
        MortalityTable table =
                Engine.build(sent, sent.outlook(), Evidence.NONE, null).table();

        assertThat(table.q(MALE, 5, 2023)).isCloseTo(0.5 * 0.98 * 0.99 * 0.99, within(1e-10));
        assertThat(table.q(FEMALE, 20, 2021)).isCloseTo(0.5 * 0.96, within(1e-10));
    }

    @Test
    void theSsasOwnFiles() {
        MortalityTable byYear = TableFormat.read(shared("ssa/DeathProbsE_M_Alt2_TR2025.csv"), MALE);
        MortalityTable byBirth = TableFormat.read(shared("ssa/CohLifeTables_M_Alt2_TR2025.csv"));

        assertThat(TableFormat.read(shared("ssa/PerLifeTables_M_Hist_TR2020.csv"))
                        .q(MALE, 0, 2017))
                .isEqualTo(0.006304);
        assertThat(byBirth.q(MALE, 65, 2050)).isEqualTo(byYear.q(MALE, 65, 2050));
    }

    @Test
    void theSoasExportsEqualItsXml() {
        GivenScale workbook = scale(shared("soa/mortality-improvement-scale-mp-2018-rates.xlsx"), MALE);
        GivenScale xml = scale(shared("soa/t3606.xml"), MALE);
        DeathProbabilities fromCsv = GivenRates.table(shared("soa/t17.csv"), null, FEMALE, 1980, note -> {});
        DeathProbabilities fromXml = GivenRates.table(shared("soa/t17.xml"), null, FEMALE, 1980, note -> {});

        for (int age = 0; age <= LAST_AGE; age++) {
            assertThat(fromCsv.q(age)).isEqualTo(fromXml.q(age));
            for (int year = 1951; year <= 2040; year++) {
                assertThat(workbook.rate(age, year)).isEqualTo(xml.rate(age, year));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"age,qx,qy", "age,M,F", "age,Male qx,Female qx"})
    void eachSexTakesItsOwnColumn(String header) {
        String file = header + "\n99,0.4,0.3\nSource: our plan\n";

        assertThat(GivenRates.table(new TextFile("base", file).input(), null, FEMALE, 2020, note -> {})
                        .q(99))
                .isEqualTo(0.3);
    }
}
