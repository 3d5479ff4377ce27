package dev.graunt.actuarial.lifetable;

import static dev.graunt.actuarial.experience.Sex.FEMALE;
import static dev.graunt.actuarial.experience.Sex.MALE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.Made;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Cell;
import dev.graunt.actuarial.experience.ObservedYear;
import dev.graunt.actuarial.graduation.Beers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class Study120SplitTest {
    private static ObservedYear year(int year, ToDoubleFunction<Ages> rate) {
        return new ObservedYear(
                year,
                Study120.GROUPS.stream()
                        .map(ages -> new Cell(ages, rate.applyAsDouble(ages), 1))
                        .toList(),
                false);
    }

    private static double smooth(Ages ages) {
        return 0.0004 + Made.gompertz((int) ages.middle());
    }

    /** Deaths ÷ years lived in a group of the life table. */
    private static double groupRate(DeathProbabilities rates, Ages group) {
        List<LifeTable.Row> rows =
                new LifeTable(rates.from(group.first()), Infancy.USUAL).rows().subList(0, group.width());
        return rows.stream().mapToDouble(LifeTable.Row::d).sum()
                / rows.stream().mapToDouble(LifeTable.Row::yearsLived).sum();
    }

    @Test
    void theYoungAgesAreTheStudysMultiplesOfTheirGroupsRate() {
        DeathProbabilities modern = new Study120(FEMALE, year(2010, Study120SplitTest::smooth), List.of()).rates();
        DeathProbabilities early = new Study120(MALE, year(1920, Study120SplitTest::smooth), List.of()).rates();

        assertThat(modern.q(0)).isCloseTo(0.992001 * smooth(Ages.single(0)), within(1e-15));
        assertThat(modern.q(4)).isCloseTo(0.574473 * smooth(new Ages(1, 4)), within(1e-15));
        assertThat(early.q(0)).isCloseTo(0.788233 * smooth(Ages.single(0)) + 0.004156, within(1e-15));
    }

    @Test
    void from95TheGrowthOfQMovesToK() {
        DeathProbabilities q = new Study120(MALE, year(2010, Study120SplitTest::smooth), List.of()).rates();

        assertThat(q.q(96) / q.q(95)).isCloseTo(q.q(94) / q.q(93) * 3 / 5 + 1.05 * 2 / 5, within(1e-12));
        assertThat(q.q(105) / q.q(104)).isCloseTo(1.05, within(1e-12));
        assertThat(q.lastAge()).isGreaterThan(120);
    }

    @Test
    void from95FemaleQNeverExceedsMale() {
        ObservedYear alike = year(2010, Study120SplitTest::smooth);
        PeriodTables tables = LifeTableMethod.SSA_STUDY_120.build(
                Map.of(MALE, alike, FEMALE, alike), sex -> List.of(), Infancy.USUAL);

        assertThat(tables.of(FEMALE).q(110)).isEqualTo(tables.of(MALE).q(110));
    }

    @Test
    void besideAZeroItFallsBackAndSaysSo() {
        PeriodTables tables = LifeTableMethod.SSA_STUDY_120.build(
                Map.of(MALE, year(2010, ages -> ages.first() == 10 ? 0 : smooth(ages))),
                sex -> List.of(),
                Infancy.USUAL);

        assertThat(IntStream.rangeClosed(10, 14).mapToDouble(tables.of(MALE)::q))
                .containsOnly(0.0);
        assertThat(tables.notes()).anyMatch(note -> note.contains("male ages 10-14; a monotone split"));
    }

    @Test
    void dataThatCloseEarlyAreRefusedWithTheOtherMethod() {
        ObservedYear to84 = year(2010, Study120SplitTest::smooth).within(new Ages(0, 84));

        assertThatThrownBy(() -> new Study120(MALE, to84, List.of())).hasMessageContaining("ages 85-89; kannisto");
    }

    @Property(seed = "1662", tries = 300)
    void anyRatesGiveProbabilitiesThatKeepEachGroupsRate(
            @ForAll long seed, @ForAll @DoubleRange(max = 6) double level) {
        Random random = new Random(seed);
        ObservedYear rough = year(
                2010,
                ages -> random.nextInt(10) == 0
                        ? 0
                        : Math.min(1.4, level * smooth(ages) * Math.exp(0.5 * random.nextGaussian())));

        DeathProbabilities q = new Study120(MALE, rough, List.of()).rates();

        for (Cell group : rough.cells().subList(2, rough.cells().size())) {
            assertThat(groupRate(q, group.ages())).isCloseTo(group.rate(), within(1e-5));
        }
    }

    @Property(seed = "1662", tries = 200)
    void eitherSplitKeepsEachGroupsTotal(
            @ForAll @Size(min = 5, max = 20) List<@DoubleRange(max = 5000) Double> totals) {
        double[] groups = totals.stream().mapToDouble(Double::doubleValue).toArray();
        for (int group = 0; group < groups.length; group++) {
            assertThat(Arrays.stream(Beers.split(groups, group)).sum()).isCloseTo(groups[group], within(1e-9));
            assertThat(Arrays.stream(Beers.monotoneSplit(groups, group)).sum()).isCloseTo(groups[group], within(1e-9));
            assertThat(Arrays.stream(Beers.monotoneSplit(groups, group)).min().orElseThrow())
                    .isNotNegative();
        }
    }
}
