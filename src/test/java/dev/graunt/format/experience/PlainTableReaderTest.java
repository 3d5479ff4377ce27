package dev.graunt.format.experience;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graunt.Made;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.Measure;
import dev.graunt.actuarial.experience.Series;
import dev.graunt.format.InputException;
import dev.graunt.format.TextFile;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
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
        return ExperienceFiles.read(List.of(TextFile.decode("plan.csv", bytes)), options)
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
        ReadOptions south = new ReadOptions(null, null, List.of(), Map.of("Region", "South"), null);

        assertThatThrownBy(() -> read(text)).hasMessageContaining("--where 'region=north'");
        assertThat(read(text.getBytes(UTF_8), south).get(0).series())
                .containsExactly(Made.series(Measure.DEATHS, 2020, "65=3.5"));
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
            """)
    void aBadRowIsRefusedWithItsLineAndCause(String row, String cause) {
        assertThatThrownBy(() -> read(WIDE + row))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("plan.csv:5")
                .hasMessageContaining(cause);
    }

    @Test
    void allBadRowsAreReportedTogether() {
        assertThatThrownBy(() -> read(WIDE + "plan,male,2020,70,-1,10\n".repeat(25)))
                .hasMessageContaining("plan.csv:24")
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
}
