package dev.graunt.basis;

import static dev.graunt.actuarial.experience.Sex.FEMALE;
import static dev.graunt.actuarial.experience.Sex.MALE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.graunt.Inputs;
import dev.graunt.Made;
import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.Measure;
import dev.graunt.actuarial.experience.Series;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.lifetable.Infancy;
import dev.graunt.actuarial.lifetable.Kannisto;
import dev.graunt.actuarial.lifetable.LifeTable;
import dev.graunt.actuarial.model.Model;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.basis.review.Recipe;
import dev.graunt.format.TextFile;
import dev.graunt.format.table.TableCsv;
import dev.graunt.trigger.Evidence;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EngineTest {
    private static final String STEADY = """
            id: made
            population: made
            base: {method: experience, years: 3}
            improvement:
              method: convergence
              initial: {window: 10}
              ultimate: {after: 11, rates: 1%}
              shape: linear
            """;

    private static MortalityTable build(String yaml, Experience experience) {
        return Engine.build(Inputs.basis(yaml), Evidence.of(experience), null).table();
    }

    private static double q(double m) {
        return m / (1 + m / 2);
    }

    @Test
    void poolsTheLatestYearsAndConvergesFromTheirPace() {
        MortalityTable table = build(STEADY, Made.experience("made", null, "2000-2010", 1e6, Made.improving(0.02)));

        assertThat(table.years()).isEqualTo(new Years(2009, 2009 + 195));
        assertThat(table.firstAge()).isEqualTo(40);
        double pooled = Made.gompertz(65) * (Math.pow(0.98, 8) + Math.pow(0.98, 9) + Math.pow(0.98, 10)) / 3;
        assertThat(table.q(MALE, 65, 2009)).isCloseTo(q(pooled), within(1e-9));
        // The initial 2% holds through 2011, and reaches 1% in 2021.
        assertThat(table.q(MALE, 65, 2011) / table.q(MALE, 65, 2010)).isCloseTo(0.98, within(1e-7));
        assertThat(table.q(MALE, 65, 2016) / table.q(MALE, 65, 2015)).isCloseTo(0.985, within(1e-7));
        assertThat(table.q(MALE, 65, 2021) / table.q(MALE, 65, 2020)).isCloseTo(0.99, within(1e-7));
    }

    @Test
    void yearsOfWeightZeroLeaveNoTrace() {
        String yaml = STEADY + "year-weights: {2011-2012: 0}";
        Experience withPandemic = Made.experience(
                "made",
                null,
                "2000-2012",
                1e6,
                (age, year) -> Made.improving(0.02).at(age, year) * (year > 2010 ? 1.2 : 1));

        assertThat(TableCsv.sha256(build(yaml, withPandemic)))
                .isEqualTo(TableCsv.sha256(build(STEADY, withPandemic.through(2010))));
    }

    @Test
    void aPoolAcrossAGapIsDatedAtItsMeanYear() {
        MortalityTable table = build(
                STEADY + "year-weights: {2010-2011: 0}",
                Made.experience("made", null, "2000-2012", 1e6, Made.improving(0.02)));

        // 2008, 2009 and 2012 stand for 2009.67.
        assertThat(table.years().first()).isEqualTo(2010);
        assertThat(table.q(MALE, 65, 2010)).isCloseTo(q(Made.gompertz(65) * Math.pow(0.98, 10)), withinPercentage(0.1));
    }

    @Test
    void reportedRatesServeAsWellAsCounts() {
        Experience counted = Made.experience("made", null, "2000-2010", 1, Made.improving(0.02));
        List<Series> rates = counted.series().stream()
                .filter(series -> series.key().measure() == Measure.DEATHS)
                .map(series -> new Series(
                        SeriesKey.of(
                                Measure.CENTRAL_RATE,
                                series.key().sex(),
                                series.key().year()),
                        series.figures(),
                        false))
                .toList();

        assertThat(build(STEADY, new Experience("made", null, rates)).q(MALE, 65, 2011))
                .isCloseTo(q(Made.improving(0.02).at(65, 2011)), withinPercentage(0.05));
    }

    @Test
    void aYearThatLacksTheOldestAgesDoesNotCostTheOthersTheirs() {
        // Rates that stop rising at 85, which no curve through the younger ages would foresee.
        Experience whole =
                Made.experience("made", null, "2000-2010", 1e6, (age, year) -> Made.gompertz(Math.min(age, 85)));
        List<Series> cut = whole.series().stream()
                .map(one -> one.key().year() < 2010
                        ? one
                        : new Series(one.key(), one.figures().subList(0, 45), false))
                .toList();

        assertThat(build(STEADY, new Experience("made", null, cut)).q(MALE, 92, 2009))
                .isCloseTo(q(Made.gompertz(85)), withinPercentage(0.01));
    }

    @Test
    void aHistoryShorterThanTheWindowWaits() {
        assertThatThrownBy(() -> build(STEADY, Made.experience("made", null, "2005-2010", 1e6, Made.improving(0.02))))
                .isInstanceOf(MissingDataException.class)
                .hasMessageContaining("back to 2000");
    }

    @Test
    void aTableOfOneSexMustBeAskedFor() {
        Experience both = Made.experience("made", null, "2000-2010", 1e6, Made.improving(0.02));
        Experience men = new Experience(
                "made",
                null,
                both.series().stream().filter(one -> one.key().sex() == MALE).toList());

        assertThatThrownBy(() -> build(STEADY, men))
                .isInstanceOf(MissingDataException.class)
                .hasMessageContaining("sexes: [male]");
        assertThat(build(STEADY + "sexes: [male]", men).sexes()).containsExactly(MALE);
    }

    @Test
    void aRatioBaseMultipliesTheReferenceTablesForceOfMortality() {
        Basis basis = Inputs.basis("{id: plan, population: plan, base: {method: ratio, reference-table: made}}");
        Evidence evidence = new Evidence(
                Made.experience("plan", "made", "2008-2010", 1e4, (age, year) -> 2 * Made.gompertz(age)),
                Made.experience("made", null, "2008-2010", 1e6, (age, year) -> Made.gompertz(age)));

        MortalityTable table =
                Engine.build(basis, evidence, Made.table(0, (age, year) -> 0.1)).table();

        assertThat(table.q(FEMALE, 65, 2050)).isCloseTo(1 - 0.9 * 0.9, within(1e-8));
        assertThat(table.q(FEMALE, 105, 2050)).isEqualTo(0.1);
        assertThatThrownBy(() -> Engine.build(basis, evidence, null)).isInstanceOf(MissingDataException.class);
    }

    @ParameterizedTest
    @CsvSource({"BEL,1921", "BEL,2019", "LUX,1980", "LUX,2000", "LUX,2019", "SWE,1800", "GBR,2019", "CAN,2019"})
    void gapsZerosAndThinOldAgesGiveSoundTables(String country, int lastYear) {
        Experience experience = Inputs.hmd(country).through(lastYear);

        MortalityTable table = Engine.build(
                        Inputs.basis(Inputs.shared("bases/usa.yaml")), Evidence.of(experience), null)
                .table();

        int baseYear = table.years().first();
        for (Sex sex : table.sexes()) {
            double observed = experience.history(sex).latest(3).years().stream()
                    .mapToDouble(year ->
                            new LifeTable(new Kannisto(year).observed(Infancy.USUAL), Infancy.USUAL).expectancy(65))
                    .average()
                    .orElseThrow();
            assertThat(new LifeTable(table.period(sex, baseYear), Infancy.USUAL).expectancy(65))
                    .isCloseTo(observed, within(0.1));
            assertThat(IntStream.range(0, 120)
                            .mapToDouble(age -> table.q(sex, age, table.years().last())))
                    .allMatch(q -> q > 0 && q < 1);
        }
        assertThat(Plausibility.firstDoubt(table, table)).isEmpty();
    }

    /** These hashes are not checked for truth, only for change. If one moves, raise the version, then update both. */
    @Test
    void theEngineVersionRisesWheneverAResultChanges() {
        Evidence evidence = Inputs.danesWithDiabetes();
        MortalityTable national = Engine.build(
                        Inputs.basis(Inputs.fixture("denmark.yaml")), Evidence.of(evidence.reference()), null)
                .table();
        MortalityTable diabetes = Engine.build(
                        Inputs.basis(Inputs.fixture("denmark-diabetes.yaml")), evidence, national)
                .table();

        assertThat(List.of(Engine.VERSION, TableCsv.sha256(national), TableCsv.sha256(diabetes)))
                .containsExactly(
                        1,
                        "d6528134c180cd637e46cdfb5c4bfc0589e7ebf12d31c2e05cb7f5a3ae09b5fe",
                        "e66c4db3cb3c87683ad67ca7cfe5682d28168ca2eaedb6316562727ad5fef018");
    }

    /** The same holds for the papers' methods, each model and the scenarios. */
    @Test
    void andSoDoesThatOfEveryOtherMethod() {
        Evidence denmark = Evidence.of(Inputs.denmark());
        List<MortalityTable> tables = new ArrayList<>();
        Stream.of("oca-2014", "cia-1990")
                .forEach(name -> tables.add(
                        Engine.build(Inputs.basis(Inputs.fixture("papers/" + name + ".yaml")), Evidence.NONE, null)
                                .table()));
        tables.add(build(
                TextFile.read(Inputs.fixture("papers/ssa-study-120.yaml")).text(),
                Inputs.experience(List.of(Inputs.fixture("papers/made-up-causes.csv")))));
        for (Model model : Model.values()) {
            String yaml = "{id: a, population: dnk, horizon: 20, base: {method: model},"
                    + " improvement: {method: model, model: %s, ages: 60-90}, uncertainty: {method: %s}}";
            Recipe recipe = new Recipe(
                    Inputs.basis(yaml.formatted(
                            model, model == Model.WHITTAKER_HENDERSON ? "correlated-random-walk" : "model")),
                    1,
                    denmark,
                    null,
                    Engine.VERSION);
            tables.add(recipe.scenarios(recipe.edition().main(), null).table(1));
        }

        assertThat(Engine.VERSION + " "
                        + DigestUtils.sha256Hex(
                                tables.stream().map(TableCsv::sha256).collect(Collectors.joining())))
                .isEqualTo("1 16bafe109a55288591141257d6451942308a30ef77e832cf4dff28ffe82a443c");
    }
}
