package dev.graunt.actuarial.experience;

import static dev.graunt.Made.cell;
import static dev.graunt.Made.series;
import static dev.graunt.actuarial.experience.Measure.CENTRAL_RATE;
import static dev.graunt.actuarial.experience.Measure.DEATHS;
import static dev.graunt.actuarial.experience.Measure.EXPOSURE;
import static dev.graunt.actuarial.experience.Measure.POPULATION;
import static dev.graunt.actuarial.experience.Sex.MALE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.Made;
import java.util.List;
import org.junit.jupiter.api.Test;

class PairingTest {
    private static List<Cell> cells(Experience experience, int year) {
        return experience.history(MALE).year(year).orElseThrow().cells();
    }

    @Test
    void pairsOnTheFinestGroupingThatBothAllow() {
        Experience experience = Made.of(
                series(DEATHS, 2020, "80=1 81=2 82-83=3 84=4 85=5 86+=6"),
                series(EXPOSURE, 2020, "80=10 81-82=20 83=30 84=40 85+=50"));

        assertThat(cells(experience, 2020))
                .containsExactly(
                        cell("80", 1, 10), cell("81-83", 2 + 3, 20 + 30), cell("84", 4, 40), cell("85+", 5 + 6, 50));
    }

    @Test
    void aGroupWithASuppressedPartIsLeftOutNotUndercounted() {
        Experience experience =
                Made.of(series(DEATHS, 2020, "65=10 66=x 67=0"), series(EXPOSURE, 2020, "65-66=900 67=400"));

        assertThat(cells(experience, 2020)).containsExactly(cell("67", 0, 400));
    }

    @Test
    void aYearWithOnlyOneHalfWaits() {
        Experience experience = Made.of(series(DEATHS, 2020, "65=10"), series(EXPOSURE, 2021, "65=900"));

        assertThat(experience.history(MALE).years()).isEmpty();
        assertThat(experience.waiting())
                .containsExactly(
                        new WaitingYear(MALE, 2020, "all", "deaths but no exposure"),
                        new WaitingYear(MALE, 2021, "all", "exposure but no deaths"));
    }

    @Test
    void aYearWithABareAgeWaitsAndSaysSo() {
        Series patched =
                Replacement.current(List.of(series(DEATHS, 2020, "65=7"), series(DEATHS, 2020, "65-69=41 70=9")));
        Experience experience = Made.of(patched, series(EXPOSURE, 2020, "65-69=3000 70=500"));

        assertThat(experience.history(MALE).years()).isEmpty();
        assertThat(experience.waiting().get(0).reason()).contains("66-69 without deaths");
    }

    @Test
    void exposureIsTheMeanOfThePopulationsAtBothEndsOfTheYear() {
        Experience experience = Made.of(
                series(POPULATION, 2020, "65=1000"),
                series(POPULATION, 2021, "65=1100"),
                series(DEATHS, 2020, "65=21"),
                series(DEATHS, 2021, "65=25"));

        assertThat(cells(experience, 2020).get(0).rate()).isEqualTo(21 / 1050.0);
        assertThat(experience.history(MALE).calendarYears()).containsExactly(2020);
        assertThat(experience.waiting().get(0).reason()).contains("1 January 2022");
    }

    @Test
    void theLastYearKeepsTheClosingPopulationThatItNeeds() {
        Experience experience = Made.of(
                series(POPULATION, 2020, "65=1000"),
                series(POPULATION, 2021, "65=1100"),
                series(DEATHS, 2020, "65=21"),
                series(DEATHS, 2021, "65=25"));

        assertThat(cells(experience.through(2020), 2020)).containsExactly(cell("65", 21, 1050));
        assertThat(experience.through(2020).waiting()).isEmpty();
    }

    @Test
    void countsWinOverAReportedRate() {
        Experience experience = Made.of(
                series(DEATHS, 2020, "65=10"),
                series(EXPOSURE, 2020, "65=1000"),
                series(CENTRAL_RATE, 2020, "65=0.5"),
                series(CENTRAL_RATE, 2021, "65=0.02"));

        assertThat(cells(experience, 2020)).containsExactly(cell("65", 10, 1000));
        assertThat(cells(experience, 2021).get(0).rate()).isCloseTo(0.02, within(1e-15));
        assertThat(experience.history(MALE).years())
                .extracting(ObservedYear::counted)
                .containsExactly(true, false);
    }
}
