package dev.graunt.actuarial.improvement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.graunt.Inputs;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.Years;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The papers' own tables of past improvement, each within the points that its rounding and later revisions allow. */
class PrintedImprovementTest {
    private static double percent(
            Experience experience, NamedCsvRecord row, String ages, String years, BandImprovement.Method method) {
        return 100
                * BandImprovement.of(
                                experience,
                                Inputs.sex(row),
                                "all",
                                List.of(Ages.parse(ages)),
                                Years.parse(years),
                                method)
                        .get(0)
                        .improvement();
    }

    private static void assertRegression(
            Experience experience, List<NamedCsvRecord> rows, int standardYear, double points) {
        BandImprovement.Method method = new BandImprovement.Method(Estimator.REGRESSION, standardYear);
        assertThat(rows)
                .allSatisfy(row -> assertThat(
                                percent(experience, row, row.getField("ages"), row.getField("period"), method))
                        .isCloseTo(Inputs.number(row, "improvement_pct"), within(points)));
    }

    @Test
    void canadaInWadeAndMenard() {
        List<NamedCsvRecord> rows = Inputs.published("canada-historical-improvement");

        assertThat(rows).hasSize(42);
        assertRegression(Inputs.hmd("CAN"), rows, 2001, 0.2);
    }

    @Test
    void theUnitedStatesInWadeAndMenard() {
        List<NamedCsvRecord> rows = Inputs.published("us-historical-improvement").stream()
                .filter(row -> Years.parse(row.getField("period")).first() >= 1936)
                .toList();

        assertThat(rows).hasSize(32);
        assertRegression(Inputs.hmd("USA"), rows, 2000, 0.3);
    }

    @Test
    void theUnitedStatesInLuAndWong() {
        Experience usa = Inputs.hmd("USA");
        BandImprovement.Method compound = new BandImprovement.Method(Estimator.COMPOUND, null);

        assertThat(Inputs.published("lu-wong-improvement"))
                .filteredOn(row -> Inputs.whole(row, "age") < 80)
                .hasSize(40)
                .allSatisfy(row -> assertThat(percent(usa, row, row.getField("age"), "1977-1993", compound))
                        .isCloseTo(Inputs.number(row, "hmd_1977_1993_pct"), within(0.1)));
    }

    @Test
    void theCompoundRatesOfTheCanadianInstitute() {
        assertThat(Inputs.published("cia1990-compound-improvement"))
                .hasSize(22)
                .allSatisfy(row -> assertThat(100
                                * Estimator.compoundRate(
                                        Inputs.number(row, "q_1986_per_1000"),
                                        Inputs.number(row, "q_2100_per_1000"),
                                        2100 - 1986))
                        .isCloseTo(Inputs.number(row, "improvement_pct"), within(0.005)));
    }
}
