package dev.graunt.basis;

import static dev.graunt.actuarial.experience.Sex.FEMALE;
import static dev.graunt.actuarial.experience.Sex.MALE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.Inputs;
import dev.graunt.Made;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.Series;
import dev.graunt.actuarial.lifetable.Infancy;
import dev.graunt.actuarial.lifetable.LifeTable;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.basis.review.Edition;
import dev.graunt.basis.review.Recipe;
import dev.graunt.trigger.Evidence;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** A given base of 2000, in which q is 0.1 at every age, under each kind of projection. */
class OutlookTest {
    private static final String BASE = "id: made\nbase: {method: table, year: 2000, file: base.csv}\n";
    private static final String CONVERGING = """
            improvement:
              method: convergence
              initial: {rates: 3%, until: 2000}
              ultimate: {rates: 1%, from: 2020}
              shape: linear
            """;

    private static Edition edition(String yaml, IntToDoubleFunction q, Evidence evidence) {
        String base = IntStream.range(0, 120)
                .mapToObj(age -> age + "," + q.applyAsDouble(age))
                .collect(Collectors.joining("\n", "age,q\n", ""));
        Map<String, String> files = Map.of("base.csv", base, "scale.csv", "age,2001,2002\n60,0.01,0.02\n70,0.03,0.04");
        return new Recipe(Inputs.basis(BASE + yaml, files), 1, evidence, null, Engine.VERSION).edition();
    }

    private static Edition edition(String yaml) {
        return edition(yaml, age -> 0.1, Evidence.NONE);
    }

    private static MortalityTable table(String yaml) {
        return edition(yaml).table(null);
    }

    private static void assertRate(MortalityTable table, int age, int year, double rate) {
        assertThat(1 - table.q(MALE, age, year) / table.q(MALE, age, year - 1)).isCloseTo(rate, within(1e-7));
    }

    @Test
    void theCohortPartMovesUpAnAgeAYearAndFades() {
        MortalityTable table = table(CONVERGING + "  cohort: {years: 10, rates: {64: 0%, 65: 1%, 66: 0%}}");

        // In 2005 three quarters of the period part is left, and half of the cohort's, which is now aged 70.
        assertRate(table, 70, 2005, 0.01 + 0.75 * 0.02 + 0.5 * 0.01);
        assertRate(table, 65, 2005, 0.01 + 0.75 * 0.01);
        assertRate(table, 75, 2010, 0.02);
    }

    @Test
    void ultimateRatesCanBeAShareOfThoseObservedInOneSex() {
        Experience men = Made.experience("made", null, "1990-2005", 1e6, Made.improving(0.03));
        Experience women = Made.experience("made", null, "1990-2005", 1e6, Made.improving(0.016));
        List<Series> series = Stream.concat(
                        men.series().stream().filter(one -> one.key().sex() == MALE),
                        women.series().stream().filter(one -> one.key().sex() == FEMALE))
                .toList();
        String yaml =
                CONVERGING.replace("rates: 1%", "share-of-observed: {share: 50%, sex: female}") + "population: made";

        assertRate(
                edition(yaml, age -> 0.1, Evidence.of(new Experience("made", null, series)))
                        .table(null),
                65,
                2030,
                0.008);
    }

    @Test
    void aScaleByAgeAndYearIsInterpolatedAndItsLastYearHolds() {
        MortalityTable table = table("improvement: {method: scale, file: scale.csv}");

        assertRate(table, 65, 2001, 0.02);
        assertRate(table, 20, 2002, 0.02);
        assertRate(table, 90, 2030, 0.04);
    }

    @Test
    void aBuiltInScaleGoesByName() {
        assertRate(table("improvement: {method: scale, name: B}"), 70, 2010, 0.0095);
        assertThatThrownBy(() -> table("improvement: {method: scale, name: E}"))
                .hasMessageContaining("no female rates");
    }

    @Test
    void aStaticTableHasOneYearsRatesInEveryYear() {
        MortalityTable table = table("improvement: {method: scale, rates: 10%, static-at: 2002}");

        assertThat(List.of(table.q(MALE, 65, 2000), table.q(MALE, 65, 2100))).containsOnly(0.081);
    }

    @Test
    void anOverlayDoesNotCompound() {
        MortalityTable table = table("""
                improvement: {method: scale, rates: 0%}
                overlays:
                  - {multiply: {64: 100%, 65+: 120%}, years: {2020: 100%, 2024: 0%}}
                  - {add: {male: 0.001, female: 0}, years: 2022+}
                """);

        assertThat(IntStream.of(2019, 2020, 2022, 2050).mapToDouble(year -> table.q(MALE, 70, year)))
                .containsExactly(0.1, 0.12, 0.111, 0.101);
        assertThat(table.q(FEMALE, 60, 2022)).isEqualTo(0.1);
    }

    @Test
    void aVariantStatesOnlyWhatDiffers() {
        Edition tables = edition(CONVERGING + """
                variants:
                  high: {ultimate-shift: 0.2%}
                  half: {ultimate-times: 50%}
                  sooner: {improvement: {ultimate: {from: 2010}}}
                  flat: {improvement: {method: scale, rates: 0%}}
                """);

        assertRate(tables.table("high"), 65, 2030, 0.012);
        assertRate(tables.table("half"), 65, 2030, 0.005);
        assertRate(tables.table("sooner"), 65, 2005, 0.02);
        assertRate(tables.table("flat"), 65, 2005, 0);
    }

    @Test
    void aTableThatClosesEarlyStaysClosed() {
        MortalityTable table =
                edition(CONVERGING, age -> age < 100 ? 0.1 : 1, Evidence.NONE).table(null);

        assertThat(table.q(MALE, 100, 2050)).isOne();
    }

    @Property(seed = "1662", tries = 40)
    void whateverTheBasisSurvivorsNeverRise(
            @ForAll long seed,
            @ForAll @IntRange(min = -50, max = 50) int initial,
            @ForAll @IntRange(min = -50, max = 50) int ultimate,
            @ForAll @IntRange(min = -100, max = 100) int added) {
        Random random = new Random(seed);
        String yaml = CONVERGING
                        .replace(" 3%", " " + initial + "%")
                        .replace("rates: 1%, from", "rates: " + ultimate + "%, from")
                + "overlays: [{add: " + added + "%, years: 2010-2020}]";
        MortalityTable table =
                edition(yaml, age -> random.nextDouble(), Evidence.NONE).table(null);

        for (int year : List.of(2000, 2015, 2195)) {
            List<LifeTable.Row> rows = new LifeTable(table.cohort(MALE, 0, year), Infancy.USUAL).rows();
            assertThat(rows).allMatch(row -> row.q() >= 0 && row.q() <= 1 && row.l() >= 0);
            assertThat(rows.stream().map(LifeTable.Row::l).toList()).isSortedAccordingTo(Comparator.reverseOrder());
        }
    }

    @Property(seed = "1662", tries = 20)
    void zeroImprovementMakesCohortEqualPeriod(
            @ForAll long seed, @ForAll @IntRange(max = 120) int age, @ForAll boolean converging) {
        Random random = new Random(seed);
        String yaml = converging ? CONVERGING.replaceAll("\\d%", "0%") : "improvement: {method: scale, rates: 0%}";
        MortalityTable table = edition(yaml, x -> Math.pow(random.nextDouble(), 6), Evidence.NONE)
                .table(null);

        assertThat(new LifeTable(table.cohort(FEMALE, age, 2010), Infancy.USUAL).expectancy())
                .isEqualTo(new LifeTable(table.period(FEMALE, 2010), Infancy.USUAL).expectancy(age));
    }
}
