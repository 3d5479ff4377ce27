package dev.graunt.cli;

import static dev.graunt.actuarial.experience.Sex.MALE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.graunt.Inputs;
import dev.graunt.actuarial.experience.Cell;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.basis.Engine;
import dev.graunt.trigger.Evidence;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValuingCommandsTest {
    private static final Path CANADA = Inputs.fixture("papers/oca-2014.yaml");
    private static final Path CAUSES = Inputs.fixture("papers/made-up-causes.csv");
    private static final Path DENMARK = Inputs.fixture("denmark.csv");

    @TempDir
    Path folder;

    /** A table of 2000 in which a tenth die at each age until 99, and the rest at 100. */
    private Path tenth() throws IOException {
        return Files.writeString(
                folder.resolve("tenth.csv"),
                IntStream.rangeClosed(60, 100)
                        .mapToObj(age -> "male," + age + ",2000," + (age < 100 ? 0.1 : 1))
                        .collect(Collectors.joining("\n", "sex,age,year,q\n", "")));
    }

    private static double first(Run run, String column) {
        return Inputs.number(run.rows().get(0), column);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            survival --to-age 67                                             | 0.81
            age-at-survival --share 85.5%                                    | 66.5
            deaths-from --share 80%                                          | 66
            annuity --interest 0 --to-age 67                                 | 1.9
            annuity --interest 25%:1,0% --timing arrears --certain 1 --to-age 67 | 1.448
            annuity --interest 0% --per-year 2 --deferred 1 --to-age 67      | 0.8775
            insurance --interest 0%                                          | 1
            """)
    void eachOptionOfValue(String options, double value) throws IOException {
        assertThat(first(Run.of("value --format csv --ages 65 --years 2000 --measure " + options, tenth()), "value"))
                .isCloseTo(value, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --measure annuity --ages 65 --years 2013 --interest 4     | did you mean 4%?
            --measure annuity --ages 65 --years 2013 --interest 4%:20 | needs a rate to follow
            --measure period --ages 65 --years 2013 --certain 10      | applies only to the measures annuity
            --measure survival --ages 65 --years 2013                 | --to-age: is needed
            --measure cohort --ages 65 --years 2005                   | the table starts in 2010; give experience files
            --measure cohort --ages 65 --years 2300                   | the table has no year 2300
            --measure period --ages 130 --years 2013                  | past the table's end
            --measure period --ages 65 --years 2013 --variant lo-cost | did you mean 'low-cost'?
            """)
    void whatCannotBeValuedIsRefused(String options, String message) {
        Run run = Run.of("value " + options, CANADA);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    @Test
    void aCohortBornBeforeTheBaseYearStartsOnExperience() {
        List<NamedCsvRecord> rows = Run.of(
                        "life-table --format csv --born 1980 --sex male --table",
                        Inputs.fixture("denmark.yaml"),
                        DENMARK)
                .rows();
        Cell infants =
                Inputs.denmark().history(MALE).year(1980).orElseThrow().cells().get(0);
        MortalityTable table = Engine.build(
                        Inputs.basis(Inputs.fixture("denmark.yaml")), Evidence.of(Inputs.denmark()), null)
                .table();

        assertThat(Inputs.number(rows.get(0), "q"))
                .isCloseTo(infants.deaths() / (infants.exposure() + 0.9 * infants.deaths()), within(1e-15));
        assertThat(Inputs.number(rows.get(65), "q")).isEqualTo(table.q(MALE, 65, 2045));
    }

    @Test
    void compareSetsAVariantBesideItsMainTable() {
        NamedCsvRecord row =
                Run.of("compare --format csv --variant high-cost --ages 65 --years 2040", CANADA, CANADA)
                        .rows()
                        .stream()
                        .filter(one -> one.getField("measure").equals("improvement"))
                        .findFirst()
                        .orElseThrow();

        assertThat(Inputs.number(row, "first")).isCloseTo(0.008, within(1e-7));
        assertThat(Inputs.number(row, "difference")).isCloseTo(0.002, within(1e-7));
    }

    @Test
    void compareSetsAScaleBesideWhatHappened() {
        Run run = Run.of(
                "compare --format csv --observed 2000-2012 --ages 65 --method compound",
                Inputs.fixture("papers/lu-wong-2011.yaml"),
                DENMARK);

        assertThat(first(run, "assumed")).isCloseTo(0.014, within(1e-7));
        assertThat(first(run, "observed"))
                .isEqualTo(first(
                        Run.of("improvement --format csv --years 2000-2012 --ages 65 --method compound", DENMARK),
                        "improvement"));
    }

    @Test
    void theAnalysesAgreeWithTheLifeTable() {
        double before = first(Run.of("life-table --format csv --year 1990", DENMARK), "e");
        double after = first(Run.of("life-table --format csv --year 2010", DENMARK), "e");

        assertThat(Inputs.number(
                        Run.of("explain change --format csv --years 1990-2010", DENMARK)
                                .rows()
                                .get(6),
                        "added"))
                .isCloseTo(after - before, within(1e-9));
        assertThat(first(Run.of("explain populations --format csv --years 2010 --ages 0", DENMARK), "life_expectancy"))
                .isEqualTo(after);
        assertThat(first(Run.of("explain cut --format csv --year 2010", DENMARK), "age_at_death"))
                .isCloseTo(after, within(1e-3));
        assertThat(first(Run.of("explain life-span --format csv --year 2010", DENMARK), "life_span"))
                .isCloseTo(110 * 100 / after, within(1e-2));
    }

    @Test
    void theCausesOfTheExampleAddUpAndRemovingOneAddsYears() {
        List<NamedCsvRecord> parts = Run.of("explain deaths --format csv --years 2020 --ages 65-94 --sex male", CAUSES)
                .rows();
        Run removed = Run.of(
                "explain cause --format csv --year 2020 --over 10 --years 2030 --remove heart --table",
                Inputs.fixture("papers/ssa-study-120.yaml"),
                CAUSES);

        assertThat(parts).extracting(row -> row.getField("cause")).containsExactly("all", "cancer", "heart", "other");
        assertThat(parts.stream()
                        .skip(1)
                        .mapToDouble(row -> Inputs.number(row, "share_of_band"))
                        .sum())
                .isCloseTo(1, within(1e-12));
        assertThat(removed.rows()).hasSize(8).allMatch(row -> Inputs.number(row, "gain") > 1);
    }
}
