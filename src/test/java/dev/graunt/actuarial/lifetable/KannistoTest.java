package dev.graunt.actuarial.lifetable;

import static dev.graunt.Made.cell;
import static dev.graunt.actuarial.experience.Sex.FEMALE;
import static dev.graunt.actuarial.experience.Sex.MALE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.graunt.Inputs;
import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.experience.Cell;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.History;
import dev.graunt.actuarial.experience.ObservedYear;
import dev.graunt.actuarial.experience.Sex;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KannistoTest {
    /** The truth of the made-up years: logit m = −2.6 + 0.11(x − 80). */
    private static double logistic(int age) {
        return 1 / (1 + Math.exp(2.6 - 0.11 * (age - 80)));
    }

    private static List<Cell> cells(int first, int last, double exposure) {
        return IntStream.rangeClosed(first, last)
                .mapToObj(age -> cell(Integer.toString(age), exposure * logistic(age), exposure))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private static DeathProbabilities observed(List<Cell> cells) {
        return new Kannisto(new ObservedYear(2020, cells, true)).observed(Infancy.USUAL);
    }

    private static double q(double m) {
        return m / (1 + m / 2);
    }

    @Test
    void observedRatesStandBelow95AndInfantsHaveTheirOwnFormula() {
        List<Cell> cells = cells(0, 100, 1e5);
        cells.set(0, cell("0", 5000, 1e5));
        cells.set(94, cell("94", 40_000, 1e5));

        assertThat(observed(cells).q(0)).isCloseTo(0.05 / (1 + 0.9 * 0.05), within(1e-15));
        assertThat(observed(cells).q(94)).isCloseTo(q(0.4), within(1e-15));
    }

    @Test
    void theFittedCurveCarriesTheTableTo120() {
        DeathProbabilities rates = observed(cells(45, 100, 1e5));

        assertThat(rates.firstAge()).isEqualTo(45);
        assertThat(rates.q(115)).isCloseTo(q(logistic(115)), within(1e-9));
        assertThat(rates.q(120)).isOne();
    }

    @Test
    void theCurveTakesOverWhereDeathsAreFew() {
        List<Cell> cells = cells(60, 100, 1e5);
        cells.set(90 - 60, cell("90", 0, 2));

        assertThat(observed(cells).q(90)).isCloseTo(q(logistic(90)), withinPercentage(0.01));
    }

    @Test
    void anOpenGroupSetsTheCurvesLevelAndIsNeverASingleAge() {
        List<Cell> cells = cells(60, 84, 1e5);
        cells.add(cell("85+", 15_000, 1e5));

        DeathProbabilities rates = observed(cells);

        assertThat(rates.q(85)).isLessThan(0.8 * q(0.15));
        // In a stationary population, the rate of an open group is 1 ÷ e.
        assertThat(new LifeTable(rates, Infancy.USUAL).expectancy(85)).isCloseTo(1 / 0.15, within(1e-7));
    }

    @Test
    void moreDeathsThanExposureStillGiveAProbability() {
        List<Cell> cells = cells(60, 100, 1e5);
        cells.set(10, cell("70", 2.4, 1));

        assertThat(observed(cells).q(70)).isOne();
    }

    @Test
    void dataThatStopYoungAreRefused() {
        assertThatThrownBy(() -> observed(cells(0, 49, 1e5))).isInstanceOf(MissingDataException.class);
    }

    @Test
    void theColumnsOfALifeTableFollowFromQ() {
        List<LifeTable.Row> rows = new LifeTable(new DeathProbabilities(118, age -> 0.5), Infancy.USUAL).rows();

        assertThat(rows)
                .containsExactly(
                        new LifeTable.Row(118, 0.5, 100_000, 50_000, 75_000, 75_000 + 37_500 + 12_500, 1.25),
                        new LifeTable.Row(119, 0.5, 50_000, 25_000, 37_500, 37_500 + 12_500, 1),
                        new LifeTable.Row(120, 1, 25_000, 25_000, 12_500, 12_500, 0.5));
    }

    @Property(seed = "1662", tries = 60)
    void aPlanOfAnySizeGetsPositiveProbabilities(
            @ForAll @IntRange(min = 20, max = 5000) int livesAnAge, @ForAll long seed) {
        RandomDataGenerator random = new RandomDataGenerator();
        random.reSeed(seed);
        List<Cell> cells = IntStream.rangeClosed(20, 99)
                .mapToObj(
                        age -> cell(Integer.toString(age), random.nextPoisson(livesAnAge * logistic(age)), livesAnAge))
                .toList();

        DeathProbabilities rates = new Kannisto(new ObservedYear(2020, cells, true)).graduated(Infancy.USUAL);

        assertThat(IntStream.rangeClosed(20, 120).mapToDouble(rates::q)).allMatch(q -> q > 0 && q <= 1);
    }

    @Test
    void agreesWithTheHumanMortalityDatabasesOwnTablesInEveryYear() throws IOException {
        History males = Inputs.hmd("USA-2021").history(MALE);
        List<String[]> printed = Files.readAllLines(Inputs.shared("data/hmd/USA-2021/mltper_1x1.txt")).stream()
                .map(line -> line.strip().split(" +"))
                .filter(cells -> cells.length == 10 && cells[1].matches("0|65"))
                .toList();

        assertThat(printed).hasSize(2 * (2019 - 1933 + 1)).allSatisfy(row -> {
            int age = Integer.parseInt(row[1]);
            assertThat(expectancy(males, Integer.parseInt(row[0]), age))
                    .as("e%d in %s", age, row[0])
                    .isCloseTo(Double.parseDouble(row[9]), within(age == 0 ? 0.06 : 0.01));
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"LUX", "BEL", "SWE"})
    void everyYearOfASmallOrOldPopulationGivesATable(String country) {
        Experience experience = Inputs.hmd(country);

        for (Sex sex : List.of(MALE, FEMALE)) {
            History history = experience.history(sex);
            assertThat(history.calendarYears())
                    .allSatisfy(
                            year -> assertThat(expectancy(history, year, 65)).isBetween(5.0, 24.0));
        }
    }

    private static double expectancy(History history, int year, int age) {
        DeathProbabilities rates = new Kannisto(history.year(year).orElseThrow()).observed(Infancy.USUAL);
        return new LifeTable(rates, Infancy.USUAL).expectancy(age);
    }
}
