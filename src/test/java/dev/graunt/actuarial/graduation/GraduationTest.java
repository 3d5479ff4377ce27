package dev.graunt.actuarial.graduation;

import static dev.graunt.Made.cell;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.graunt.Made;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Cell;
import dev.graunt.actuarial.experience.ObservedYear;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class GraduationTest {
    @Test
    void whittakerHendersonSolvesItsNormalEquations() {
        // With unit weights and λ₁ = 1: 2z₀ − z₁ = 0 and −z₀ + 2z₁ = 3.
        assertThat(new WhittakerHenderson(1, 0).smooth(new double[] {0, 3}, new double[] {1, 1}))
                .containsExactly(new double[] {1, 2}, within(1e-12));
    }

    @Test
    void graduatedRatesArePositiveAndKeepTheTotalOfDeaths() {
        double[] deaths = {0.6, 0.6, 0.2, 0, 0};
        double[] exposure = {350, 1371, 1675, 1643, 1690};

        double[] rates = new WhittakerHenderson(0.01, 200).rates(deaths, exposure);

        assertThat(Arrays.stream(rates).min().orElseThrow()).isPositive();
        assertThat(IntStream.range(0, 5)
                        .mapToDouble(i -> rates[i] * exposure[i])
                        .sum())
                .isCloseTo(1.4, within(1e-7));
    }

    @Test
    void splittingFiveYearGroupsRecoversGompertzRates() {
        List<Cell> groups = new ArrayList<>();
        for (int first = 50; first < 90; first += 5) {
            double deaths = IntStream.range(first, first + 5)
                    .mapToDouble(age -> 1000 * Made.gompertz(age))
                    .sum();
            groups.add(cell(first + "-" + (first + 4), deaths, 5000));
        }

        List<Cell> singles =
                AgeSplit.singleAges(new ObservedYear(2020, groups, true)).cells();

        assertThat(singles.subList(10, 40))
                .allSatisfy(single -> assertThat(single.rate())
                        .isCloseTo(Made.gompertz(single.ages().first()), withinPercentage(0.5)));
    }

    @Example
    void aSteepTailThatEndsInZeroSplitsWithNoNegative() {
        aSplitKeepsEachGroupsTotals(List.of(5000.0, 1500.0, 100.0, 10.0, 0.0), 5);
    }

    @Property(seed = "1662")
    void aSplitKeepsEachGroupsTotals(
            @ForAll("totals") List<Double> totals, @ForAll @IntRange(min = 2, max = 10) int width) {
        List<Cell> groups = IntStream.range(0, totals.size())
                .mapToObj(i -> new Cell(
                        new Ages(i * width, i * width + width - 1), totals.get(i), totals.get(totals.size() - 1 - i)))
                .toList();
        ObservedYear grouped = new ObservedYear(2020, groups, true);

        ObservedYear singles = AgeSplit.singleAges(grouped);

        assertThat(singles.cells())
                .allMatch(cell -> cell.ages().isSingle() && cell.deaths() >= 0 && cell.exposure() >= 0);
        for (Cell group : groups) {
            assertThat(singles.within(group.ages()).deaths()).isCloseTo(group.deaths(), within(1e-6));
            assertThat(singles.within(group.ages()).exposure()).isCloseTo(group.exposure(), within(1e-6));
        }
    }

    @Provide
    Arbitrary<List<Double>> totals() {
        return Arbitraries.doubles().between(0, 1e7).list().ofMinSize(1).ofMaxSize(12);
    }
}
