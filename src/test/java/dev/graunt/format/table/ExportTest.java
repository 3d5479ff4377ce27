package dev.graunt.format.table;

import static dev.graunt.actuarial.experience.Sex.FEMALE;
import static dev.graunt.actuarial.experience.Sex.MALE;
import static dev.graunt.actuarial.lifetable.DeathProbabilities.LAST_AGE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import dev.graunt.actuarial.projection.GivenScale;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.format.InputFile;
import dev.graunt.format.TextFile;
import dev.graunt.format.rates.GivenRates;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What Graunt writes, it reads back the same. */
class ExportTest {
    private static final Years YEARS = new Years(2020, 2065);
    private static final MortalityTable TABLE = new MortalityTable(
            78, YEARS, Map.of(MALE, (age, year) -> q(age, year, 0.02), FEMALE, (age, year) -> q(age, year, 0.01)));

    private static double q(int age, int year, double improvement) {
        return age / 200.0 * Math.pow(1 - improvement, year - 2020);
    }

    private static InputFile written(TableFormat format, View view) {
        return InputFile.of(
                "written",
                format.write(
                        new Export(TABLE, view, "plan version 2", List.of(new Export.Fact("Reason", "=1+1 <b>\7")))));
    }

    @ParameterizedTest
    @EnumSource
    void theWholeTableAndOnePeriod(TableFormat format) {
        MortalityTable period = TableFormat.read(written(format, new View.Period(2030)));

        assertThat(TableFormat.read(written(format, new View.Whole()))).isEqualTo(TABLE);
        assertThat(period)
                .isEqualTo(new MortalityTable(
                        78,
                        new Years(2030, 2030),
                        Map.of(MALE, (age, year) -> q(age, 2030, 0.02), FEMALE, (age, year) -> q(age, 2030, 0.01))));
    }

    @ParameterizedTest
    @EnumSource(names = "JSON", mode = EnumSource.Mode.EXCLUDE)
    void aCohortAndTheScale(TableFormat format) {
        DeathProbabilities cohort =
                GivenRates.table(written(format, new View.Cohort(1940)), null, FEMALE, 2020, note -> {});
        GivenScale scale = GivenRates.scale(written(format, new View.Scale()), null, MALE, note -> {});

        assertThat(cohort.firstAge()).isEqualTo(80);
        assertThat(cohort.q(90)).isCloseTo(q(90, 2030, 0.01), within(1e-10));
        assertThat(scale.rate(90, 2021)).isCloseTo(0.02, within(1e-9));
        assertThat(scale.rate(LAST_AGE, 2065)).isZero();
    }

    @Test
    void theGridHasAColumnForEachYear() {
        assertThat(TextFile.read(written(TableFormat.GRID, new View.Whole())).text())
                .startsWith("sex,age,2020,2021,")
                .contains("\nmale,80,0.4000000000,0.3920000000,");
    }

    @Test
    void usersTextIsNoFormula() throws IOException {
        try (ReadableWorkbook book =
                new ReadableWorkbook(written(TableFormat.XLSX, new View.Whole()).open())) {
            var reason = book.findSheet("lineage").orElseThrow().read().get(3).getCell(1);

            assertThat(reason.getType()).isEqualTo(CellType.STRING);
            assertThat(reason.getText()).startsWith("=1+1 <b>");
        }
    }

    @Test
    void whatTheTableOrTheFormatLacksIsRefused() {
        assertThatThrownBy(() -> written(TableFormat.CSV, new View.Period(1999)))
                .hasMessageContaining("2020-2065");
        assertThatThrownBy(() -> written(TableFormat.CSV, new View.Cohort(2000)))
                .hasMessageContaining("1901 to 1945");
        assertThatThrownBy(() -> written(TableFormat.JSON, new View.Scale())).hasMessageContaining(".xlsx");
        assertThatThrownBy(() -> TableFormat.read(written(TableFormat.CSV, new View.Cohort(1940))))
                .hasMessageContaining("too few cohorts");
    }
}
