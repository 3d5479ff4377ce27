package dev.graunt.format.experience;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graunt.Made;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.Measure;
import dev.graunt.actuarial.experience.Series;
import dev.graunt.format.InputException;
import dev.graunt.format.InputFile;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlainTableReaderTest {
    private static final String WIDE = """
            population,sex,year,ages,deaths,exposure
            plan,male,2020,0,3,1234.5
            plan,male,2020,1-4,,5000
            plan,male,2020,85+,7,40
            """;

    private static final List<Series> EXPECTED = List.of(
            Made.series(Measure.DEATHS, 2020, "0=3 1-4=? 85+=7"),
            Made.series(Measure.EXPOSURE, 2020, "0=1234.5 1-4=5000 85+=40"));

    private static List<Experience> read(byte[] bytes, ReadOptions options) {
        return ExperienceFiles.read(List.of(InputFile.of("plan.csv", bytes)), options)
                .populations();
    }

    private static List<Series> read(String text) {
        return read(text.getBytes(UTF_8), ReadOptions.NONE).get(0).series();
    }

    static Stream<String> sameTable() {
        return Stream.of(
                WIDE,
                Made.csv(Made.of(EXPECTED.toArray(Series[]::new))) + "made,,male,2020,1-4,deaths,\n",
                "\uFEFF" + WIDE.replace("\n", "\r\n"),
                WIDE.replace('\n', '\r'),
                WIDE.replace(',', '\t'),
                WIDE.replace(',', ';').replace("1234.5", "1.234,5"),
                WIDE.replace("1234.5", "\"1,234.5\""),
                "Deaths of our pensioners\n\n" + WIDE + ",,,,,\n\n",
                WIDE + WIDE,
                WIDE + "Source: our own records\n",
                "# A comment\n" + WIDE + "# Another\n",
                WIDE.replace(",", " | "),
                """
sex,measure,age,2020
m,deaths,0,3
m,deaths,1-4,
m,deaths,85+,7
m,exposure,0,1234.5
m,exposure,1-4,5000
m,exposure,85+,40
""",
                "year,sex,measure,<1,1 to 4,85+,Total\n2020,m,Dx,3,..,7,10\n2020,m,Ex,1234.5,5000,40,6274.5\n",
                "year,age,Male deaths,exposure_male\n2020,0,3,1234.5\n2020,1-4,,5000\n2020,85+,7,40\n",
                WIDE + "plan,male,2020,Total,10,6274.5\n",
                """
                Person-years,Dx,Age,Year,Gender
                1234.5,3,<1,2020,M
                5000,NA,01 to 04,2020,men
                40,7,85 and over,2020,Male
                """);
    }

    @ParameterizedTest
    @MethodSource
    void sameTable(String text) {
        assertThat(read(text)).isEqualTo(EXPECTED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252"})
    void theEncodingMakesNoDifference(String encoding) {
        assertThat(read(("Døde\n" + WIDE).getBytes(Charset.forName(encoding)), ReadOptions.NONE)
                        .get(0)
                        .series())
                .isEqualTo(EXPECTED);
    }

    @Test
    void aPopulationColumnOfNumbersIsAHeadCount() {
        assertThat(read("sex,year,age,population\nm,2020,65,1000\n"))
                .containsExactly(Made.series(Measure.POPULATION, 2020, "65=1000"));
    }

    @Test
    void suppressedIsNeitherMissingNorZero() {
        assertThat(read("sex,year,age,deaths\nm,2020,65,Suppressed\nm,2020,66,\nm,2020,67,0\n"))
                .containsExactly(Made.series(Measure.DEATHS, 2020, "65=x 66=? 67=0"));
    }

    @Test
    void aGroupWhosePartsAreGivenIsNotCountedTwice() {
        assertThat(read("sex,year,age,deaths\nm,2020,65-66,3\nm,2020,65,1\nm,2020,66,2\n"))
                .containsExactly(Made.series(Measure.DEATHS, 2020, "65=1 66=2"));
    }

    @Test
    void aFurtherDimensionNeedsAChoice() {
        String text = "sex,year,age,region,deaths\nm,2020,65,north,3\nm,2020,65,south,3.5\n";

        assertThatThrownBy(() -> read(text)).hasMessageContaining("--where 'region=north'");
        assertThat(Read.text(text, "--where", "Region=South").figures())
                .containsExactly("unnamed male 2020 65 deaths 3.5");
    }

    @Test
    void aNumberThatCouldBeReadTwoWaysIsRefused() {
        assertThatThrownBy(() -> read("sex;year;age;deaths\nm;2020;65;1.234\n")).hasMessageContaining("--decimal");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            plan,male,2020,5-Sep,1,10  | turned into a date
            plan,male,2020,70,-1,10    | is negative
            plan,male,2020,70,NaN,10   | is not a number
            plan,male,20,70,1,10       | is not one calendar year
            plan,x,2020,70,1,10        | is not a sex
            plan,male,2020,0,4,1234.5  | is 4.0 here, and 3.0 at plan.csv:2
            plan,male,2020,80-89,1,10  | overlap
            plan,male,2020,70,1,234,10 | more cells than the header
            plan,male,2020,70,1        | has 5 of the header's 6 cells
            plan,male,2020,Oct-14,1,10     | turned into a date
            """)
    void aBadRowIsRefusedWithItsLineAndCause(String row, String cause) {
        assertThatThrownBy(() -> read(WIDE + row))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("plan.csv:5")
                .hasMessageContaining(cause);
    }

    @Test
    void allBadRowsAreReportedTogether() {
        assertThatThrownBy(() -> read(WIDE + "plan,male,2020,70,-1,10\n".repeat(105)))
                .hasMessageContaining("plan.csv:104")
                .hasMessageEndingWith("and 5 more");
    }

    @Property(seed = "1662", tries = 500)
    void aDamagedFileGivesFiguresOrARefusal(@ForAll @IntRange(max = 110) int position, @ForAll byte damage) {
        byte[] bytes = WIDE.getBytes(UTF_8);
        bytes[position] = damage;

        try {
            assertThat(read(bytes, ReadOptions.NONE)).isNotEmpty();
        } catch (InputException refusal) {
            assertThat(refusal).hasMessageStartingWith("plan.csv");
        }
    }

    @Test
    void optionsNameTheColumnsTheSexCodesAndWhatIsLeftOut() {
        assertThat(Read.text(
                                "Alter;Geschlecht;Fälle\n65;2;7\n",
                                "--column",
                                "ages=Alter",
                                "--column",
                                "sex=Geschlecht",
                                "--column",
                                "deaths=Fälle",
                                "--sex-codes",
                                "1=male,2=female",
                                "--assume",
                                "year=2024")
                        .figures())
                .containsExactly("unnamed female 2024 65 deaths 7");
    }

    @Test
    void aRatePerThousandIsScaledIfItSaysSoAndRefusedIfNot() {
        String rows = "\nm,2020,65,10.8\nm,2020,66,11\nm,2020,67,12\n";

        assertThat(Read.text("sex,year,age,Death rate per 1000" + rows).figures())
                .contains("unnamed male 2020 65 central-rate 0.0108");
        assertThat(Read.text("sex,year,age,Death rate" + rows).refusal()).contains("per 1000");
    }

    @Test
    void monthsAreSummedIntoWholeYearsAndAPartOfAYearWaits() {
        String months = IntStream.rangeClosed(1, 14)
                .mapToObj(n -> "m," + (2020 + n / 13) + "," + ((n - 1) % 12 + 1) + ",65," + n + "\n")
                .collect(Collectors.joining());
        Read read = Read.text("sex,year,month,age,deaths\n" + months);

        assertThat(read.figures()).containsExactly("unnamed male 2020 65 deaths " + 12 * 13 / 2);
        assertThat(read.notes()).contains("left out 2021");
        assertThat(Read.text("sex,year,month,age,deaths\n" + months.replace(",65,3\n", ",65,x\n"))
                        .figures())
                .as("a sum over a suppressed month")
                .containsExactly("unnamed male 2020 65 deaths");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
        year,sex,0,5-Sep,10-14/2020,m,1,2,3                           | turned into a date
        sex,year,age,qx,lx,dx,ex/m,2020,65,0.01,100,1,20              | is a life table
        sex,year,age,deaths/1,2020,65,3                               | --sex-codes
        sex,year,age,deaths,note/m,2020,65,3,"open/m,2020,66,4,fine   | quote
        year,age,sex,deaths/2020,65,m,3/Now those of women/2020,66,m,4 | stands between the rows
        """)
    void whatCouldBeMisreadIsRefused(String lines, String cause) {
        assertThat(Read.text(lines.replace('/', '\n') + "\n", "--holds", "deaths")
                        .refusal())
                .contains(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
        Year,Age,M,F/2020,65,10,8                                   | deaths       | unnamed female 2020 65 deaths 8
        Male deaths/age,2019,2020/65,10,11                          | population   | unnamed male 2020 65 deaths 11
        Male mid-year population ('000s)/age,Mid-2020/65,1.5        | exposure     | unnamed male 2020 65 exposure 1500
        Male death rates per 1000/age,2020 [note 1]/20,0.5 | central-rate | unnamed male 2020 20 central-rate 0.0005
        ,sex,age,2019,2020/,m,65,1,2                                | deaths       | unnamed male 2020 65 deaths 2
        Country,sex,year,age,Dx/United States,m,2020,65,1/Total,,,,1 | deaths      | usa male 2020 65 deaths 1
        """)
    void headingsAndTitlesAreTakenAtTheirWord(String lines, String holds, String figure) {
        assertThat(Read.text(lines.replace('/', '\n') + "\n", "--holds", holds).figures())
                .contains(figure);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        Male deaths from lung cancer/age,2020/65,1      | say what it holds
        Male deaths/Year,<1,1-4,Okt 14/2019,1,2,3       | Okt 14
        year,quarter,sex,age,deaths/2020,Q1,m,65,10     | only a part
        """)
    void aPartIsNotTakenForTheWhole(String lines, String cause) {
        assertThat(Read.text(lines.replace('/', '\n') + "\n").refusal()).contains(cause);
    }
}
