package dev.graunt.format.experience;

import static dev.graunt.actuarial.experience.Sex.FEMALE;
import static dev.graunt.actuarial.experience.Sex.MALE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graunt.Inputs;
import dev.graunt.Made;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.Measure;
import dev.graunt.actuarial.experience.ObservedYear;
import dev.graunt.actuarial.experience.Series;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.format.TextFile;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HmdReaderTest {
    /** Made-up figures, in the database's layout. */
    private static final String ROWS = """

              Year          Age             Female            Male           Total
              2019           0                10.50           12.25           22.75
              2019         1-4                    .               .               .
              2019         110+                1.00            0.00            1.00
            """;

    private static ExperienceFiles read(String text, ReadOptions options) {
        return ExperienceFiles.read(List.of(new TextFile("file.txt", text).input()), options);
    }

    private static List<Series> males(ExperienceFiles files) {
        return files.populations().get(0).series().stream()
                .filter(series -> series.key().sex() == MALE)
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            The United States of America, Deaths (period 1x1), Last modified: 08 May 2025 | usa | DEATHS | 2025-05-08
            France, Total, Exposure to risk (period 1x1) Last modified: 17-Mar-2021 | fra | EXPOSURE | 2021-03-17
            Austria, Death rates (period 5x1), Last modified: 3 Okt 2019; MPv6 | aut | CENTRAL_RATE | 2019-10-03
            Republic of Korea, Population size (abridged) Last modified: 05 févr. 2020 | kor | POPULATION | 2020-02-05
            Northern Ireland, Deaths (period 1x1), Last modified: 2022-07-11 | northern-ireland | DEATHS | 2022-07-11
            """)
    void theTitleGivesTheCountryTheMeasureAndTheDate(String title, String id, Measure measure, LocalDate date) {
        ExperienceFiles files = read(title + "\n" + ROWS, ReadOptions.NONE);

        assertThat(files.populations().get(0).population()).isEqualTo(id);
        assertThat(files.populations().get(0).sexes()).containsExactly(MALE, FEMALE);
        assertThat(males(files)).containsExactly(Made.series(measure, 2019, "0=12.25 1-4=? 110+=0"));
        assertThat(files.released()).isEqualTo(date);
    }

    @Test
    void withoutItsTitleAFileMustBeToldWhatItHolds() {
        assertThatThrownBy(() -> read(ROWS, ReadOptions.NONE)).hasMessageContaining("--holds deaths");
        assertThat(males(read(
                        ROWS,
                        new ReadOptions(
                                "nor",
                                null,
                                null,
                                List.of(Measure.EXPOSURE),
                                Map.of(),
                                List.of(),
                                List.of(),
                                Map.of(),
                                Map.of(),
                                Map.of(),
                                null,
                                null))))
                .containsExactly(Made.series(Measure.EXPOSURE, 2019, "0=12.25 1-4=? 110+=0"));
    }

    @Test
    void aChangeOfTerritoryClosesOneYearAndOpensTheNext() {
        List<Series> series = new ArrayList<>(males(read("""
                Norway, Population size
                Year Age Female Male Total
                1958  65 0 100 100
                1959- 65 0 110 110
                1959+ 65 0 200 200
                1960  65 0 220 220
                """, ReadOptions.NONE)));
        series.addAll(List.of(Made.series(Measure.DEATHS, 1958, "65=1"), Made.series(Measure.DEATHS, 1959, "65=1")));

        assertThat(new Experience("nor", null, series).history(MALE).years())
                .extracting(ObservedYear::exposure)
                .containsExactly((100 + 110) / 2.0, (200 + 220) / 2.0);
    }

    @ParameterizedTest
    @CsvSource({
        "Death rates (cohort 1x1),years of birth",
        "Deaths (period 5x5),several years",
        "Births (1-year),births",
        "Life tables (period 1x1),not experience"
    })
    void whatIsNotYearlyPeriodExperienceIsRefusedWithTheReason(String holds, String reason) {
        assertThatThrownBy(() -> read("Norway, " + holds + ", Last modified: 01 Jan 2020\n" + ROWS, ReadOptions.NONE))
                .hasMessageStartingWith("file.txt:1")
                .hasMessageContaining(reason);
    }

    @Test
    void aFileThatWasCutShortIsRefused() {
        assertThatThrownBy(() -> read("Norway, Deaths\n" + ROWS + "2020 0 11.00 1", ReadOptions.NONE))
                .hasMessageStartingWith("file.txt:7")
                .hasMessageContaining("cut short");
    }

    @Test
    void readsTheRealFiles() {
        assertThat(Inputs.hmd("USA").history(MALE).year(2019).orElseThrow().cells())
                .contains(Made.cell("65", 29_120.04, 1_790_193.80));
        assertThat(Inputs.hmd("GBR").population()).isEqualTo("gbr");
        assertThat(Inputs.hmd("BEL").history(FEMALE).in(new Years(1913, 1919)).calendarYears())
                .containsExactly(1913, 1919);
    }
}
