package dev.graunt.format.experience;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.Inputs;
import dev.graunt.Packed;
import dev.graunt.cli.Run;
import java.time.LocalDate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each office's layout, on the made-up files of {@code fixtures/sources}. */
class SourcesTest {
    private static final String WONDER_BY_CAUSE = """
            Notes,Five-Year Age Groups,Five-Year Age Groups Code,ICD-10 113 Cause List,ICD-10 113 Cause List Code,Deaths
            ,65-69 years,65-69,#Tuberculosis (A16-A19),GR113-004,30
            ,65-69 years,65-69,Respiratory tuberculosis (A16),GR113-005,20
            Total,65-69 years,65-69,,,45
            Total,,,,,45
            ---
            Query Parameters:
            Gender: Female
            States: Ohio (39)
            Year/Month: 2019
            ---
            """;

    @Test
    void wonderSpreadsUnstatedAgesAndLeavesOutAPartialYear() {
        Read white = Read.source("wonder.txt", "--where", "Race=White");

        // 30 of unstated age over 300 raise each by a tenth.
        assertThat(white.sum("usa-white male 2023 0 deaths")).isCloseTo(16.5, within(1e-9));
        assertThat(white.sum("usa-white male 2024 .* deaths")).isCloseTo(330, within(1e-9));
        assertThat(white.figures())
                .contains("usa-white male 2023 0 exposure 3000", "usa-white male 2023 85+ exposure")
                .noneMatch(line -> line.contains("2025"));
        assertThat(white.notes()).contains("spread 60 deaths of unstated age", "left out 2025");
    }

    @Test
    void aFurtherDimensionIsAskedAboutWithItsChoices() {
        assertThat(Read.source("wonder.txt").refusal())
                .contains("--where 'Race=Asian'", "--by 'Race'", "'Asian', 'White'");
        assertThat(Read.source("wonder.txt", "--where", "Race=Green").refusal())
                .contains("the choices are 'Asian', 'White'");
        assertThat(Read.source("wonder.txt", "--where", "Rase=White", "--by", "Race")
                        .refusal())
                .contains("did you mean 'Race'?");
    }

    @Test
    void byMakesSubPopulationsAndASumOverASuppressedCellIsIncomplete() {
        Read read = Read.source("wonder.txt", "--by", "Race");

        assertThat(read.figures())
                .contains(
                        "usa-asian male 2023 65-74 deaths 40",
                        "usa male 2023 65-74 exposure 13000",
                        "usa male 2023 0 deaths");
        assertThat(read.sum("usa male 2023 65-74 deaths")).isCloseTo(40 + 135 * 1.1, within(1e-9));
        assertThat(read.notes()).contains("usa: some sums take in a suppressed or missing figure; they are incomplete");
        assertThat(Read.source("grid.csv", "--holds", "deaths", "--by", "band", "--population", "plan")
                        .figures())
                .contains(
                        "plan male 2020 0 deaths 4",
                        "plan male 2020 1-4 deaths",
                        "plan male 2020 5+ deaths 30.5",
                        "plan-low male 2020 5+ deaths 20");
    }

    @Test
    void wondersFooterGivesTheFiltersAndNestedCausesCountOnce() {
        assertThat(Read.text(WONDER_BY_CAUSE).figures())
                .containsExactly(
                        "usa-ohio female 2019 65-69 Tuberculosis (A16-A19) deaths 30",
                        "usa-ohio female 2019 65-69 deaths 45");
        assertThat(Read.text(WONDER_BY_CAUSE.replace("Month: 2019", "Month: 2018; 2019"))
                        .refusal())
                .contains("grouped by Year");
        assertThat(Read.text(WONDER_BY_CAUSE.replace("Year/Month: 2019", "\"Year/Month: Jan., 2019; Feb., 2019\""))
                        .refusal())
                .contains("whole year");
        assertThat(Read.text(WONDER_BY_CAUSE.replace("Gender: Female", "ICD-10 Codes: A00-B99"))
                        .figures())
                .contains("usa-ohio both 2019 65-69 A00-B99 deaths 45");
    }

    @Test
    void statisticsCanadaLongInBothLanguages() {
        Read read = Read.source("statcan-long.csv", "--by", "GEO");

        // 30 of unstated age over 1,000.
        assertThat(read.figures())
                .containsExactly(
                        "can male 2022 0 deaths 103",
                        "can male 2022 90+ deaths 927",
                        "can-yukon male 2022 0 deaths",
                        "can-yukon male 2022 90+ deaths");
        assertThat(read.notes()).contains("Percentage of deaths", "1 of the empty values are suppressed");
        assertThat(Read.source("statcan-long.csv", "--where", "GEO=Canada, place of residence")
                        .figures())
                .hasSize(2);
        assertThat(Read.source("statcan-french.csv").figures())
                .containsExactly("can-quebec male 2022 65-69 exposure 10250", "can-quebec male 2022 100+ exposure 500");
    }

    @Test
    void statisticsCanadaAsDisplayed() {
        assertThat(Read.source("statcan-displayed.csv").figures())
                .hasSize(8)
                .contains(
                        "can male 2021 0 central-rate 0.0055",
                        "can male 2022 0 central-rate",
                        "can male 2022 65-69 central-rate 0.0132",
                        "can female 2021 65-69 central-rate 0.0095");
    }

    @Test
    void aWeekOverNewYearIsSharedByItsDays() {
        // Seven deaths a week, which is one a day.
        String weeks = Stream.iterate(LocalDate.of(2020, 1, 4), day -> day.plusWeeks(1))
                .limit(55)
                .map(day -> day + ",Canada,85 years and over,Number of deaths,7\n")
                .collect(Collectors.joining());
        Read read = Read.text("REF_DATE,GEO,Age at time of death,Characteristics,VALUE\n" + weeks);

        assertThat(read.figures()).containsExactly("can both 2020 85+ deaths 366");
        assertThat(read.notes()).contains("left out 2019, 2021");
    }

    @Test
    void eurostatsTsvMustBeToldWhatItHolds() {
        Read read = Read.source("eurostat.tsv", "--holds", "deaths");

        assertThat(Read.source("eurostat.tsv").refusal()).contains("--holds");
        // 10 of unstated age over 100.
        assertThat(read.sum("grc male 2021 3\\+ deaths")).isCloseTo(44, within(1e-9));
        assertThat(read.figures()).contains("grc male 2022 1 deaths 50", "grc male 2022 2 deaths");
    }

    @Test
    void anOpenGroupBesideSomeAgesOnlyIsLeftOut() {
        Read read = Read.text("sex,age,geo\\time\t2020\nM,Y65,FR\t5\nM,Y_OPEN,FR\t9\n", "--holds", "deaths");

        assertThat(read.figures()).containsExactly("fra male 2020 65 deaths 5");
        assertThat(read.notes()).contains("first age cannot be told");
    }

    @Test
    void eurostatsOverlappingGroupsCountOnceAndLoseNoAge() {
        assertThat(Read.source("eurostat-sdmx.csv").figures())
                .containsExactly(
                        "gbr male 2022 75+ population 1500",
                        "isl male 2022 75-79 population 500",
                        "isl male 2022 80-84 population 300",
                        "isl male 2022 85+ population 200");
        assertThat(Read.source("eurostat-sdmx.csv", "--where", "geo=Iceland").figures())
                .hasSize(3);
    }

    @Test
    void theOnsSaysSexMeasureAndPlaceOutsideItsTables() {
        String deaths = "Table 4: %s death registrations1 by " + "age\nEngland and Wales\nSource: Office for "
                + "National Statistics\nNotes:\n1. Rates for males and "
                + "females are elsewhere.\n\nAge|2019|2018\n0|%s|9\n105+|2|1\n\nTotal|12|10";
        byte[] book = Packed.xlsx(
                "Contents",
                "What is here",
                "Table 4",
                deaths.formatted("Male", 10),
                "Table 5",
                deaths.formatted("Female", 8));
        byte[] people = Packed.xls(
                "NOTES",
                "Populations, England & Wales 2001-16\nsex|1=Male, 2=Female\nmortality@ons.gov.uk",
                "pops",
                "Sort|Year|Agegroup|Sex|Pops\n1|2010|01-04|2|500");

        assertThat(Read.bytes(book).figures())
                .hasSize(8)
                .contains("england-and-wales male 2019 0 deaths 10", "england-and-wales female 2019 0 deaths 8");
        assertThat(Read.bytes(book, "--sheet", "table 5").figures()).hasSize(4);
        assertThat(Read.bytes(people).figures()).containsExactly("england-and-wales female 2010 1-4 exposure 500");
    }

    @Test
    void aDryRunShowsWhatWasUnderstoodAndNeedsNoService() {
        Run run = Run.of(
                        "ingest --dry-run --server 127.0.0.1:1 --where Race=Asian",
                        Inputs.fixture("sources/wonder.txt"))
                .succeeded();

        assertThat(run.out())
                .contains("wonder.txt: CDC WONDER")
                .containsPattern("usa-asian +deaths +male +2023-2024 +65-74 to 85\\+ +0 +6 +2 +200");
        assertThat(run.err()).contains("nothing was sent", "2025-07-04");
    }

    @Test
    void theBadRowsOfEveryFileAreReportedTogether() {
        String bad = "sex,year,age,deaths\nm,2020,65,-1\n";

        assertThat(Read.bytes(Packed.zip("a.csv", bad, "b.csv", bad.replace("-1", "many")))
                        .refusal())
                .contains("a.csv:2: -1.0 is negative", "b.csv:2: 'many' is not a number");
    }

    @Test
    void aSelectionOfProvincesIsNotTheNation() {
        String file = "REF_DATE,GEO,Age at time of death,UOM,VALUE\n2022,Ontario,65 "
                + "years,Number,100\n2022,Quebec,65 years,Number,50\n";

        assertThat(Read.text(file, "--by", "GEO").figures())
                .containsExactly(
                        "can-ontario both 2022 65 deaths 100",
                        "can-quebec both 2022 65 deaths 50",
                        "can-selection both 2022 65 deaths 150");
    }

    @Test
    void agesThatWereNotDownloadedKeepTheirShareOfUnstatedAges() {
        String file = "sex,age,geo\\time\t2020\nM,Y65,FR\t1000\nM,TOTAL,FR\t100500\nM,UNK,FR\t500\n";

        assertThat(Read.text(file, "--holds", "deaths").sum(".* deaths"))
                .isCloseTo(1000 * (1 + 500 / 100_000.0), within(1e-9));
    }

    @Test
    void asDisplayedSurvivesFrenchAndASpreadsheetsSemicolons() {
        String file = """
            Taux de mortalité
            Tableau : 13-10-0710-01
            Géographie : Canada, Province ou territoire

            Géographie, lieu de résidence 3;Canada, lieu de résidence;;
            Caractéristiques;Taux de mortalité pour 1 000 personnes;;
            Âge au moment du décès;2020;2021;2022
            ;Taux pour 1 000 personnes;;
            Âge au moment du décès, 65 à 69 ans;10,8;10,7;10,6
            """;

        assertThat(Read.text(file).figures()).contains("can both 2020 65-69 central-rate 0.0108");
    }
}
