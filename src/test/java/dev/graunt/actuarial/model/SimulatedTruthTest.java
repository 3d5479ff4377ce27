package dev.graunt.actuarial.model;

import static dev.graunt.actuarial.experience.Sex.MALE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.Made;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.History;
import dev.graunt.actuarial.experience.ObservedYear;
import dev.graunt.actuarial.experience.YearWeights;
import dev.graunt.actuarial.projection.ImprovementScale;
import dev.graunt.actuarial.projection.MpBlend;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each model, on made-up data that follow its own law. */
class SimulatedTruthTest {
    private static final Ages AGES = new Ages(50, 89);

    /** A Gompertz law that falls 2% a year in ln m, which every model can hold. */
    private static final Made.Surface STEADY = (age, year) -> Made.gompertz(age) * Math.exp(-0.02 * (year - 2000));

    private static History history(double exposure, Made.Surface m) {
        return Made.experience("made", null, "1985-2014", exposure, m).history(MALE);
    }

    private static Fit fit(Model model, History history, YearWeights weights) {
        return model.fit(ModelData.of(history, AGES, weights), ModelOptions.USUAL);
    }

    private static History withNoise(Made.Surface m, long seed) {
        Random random = new Random(seed);
        return history(1e6, (age, year) -> m.at(age, year) + Math.sqrt(m.at(age, year) / 1e6) * random.nextGaussian());
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "WHITTAKER_HENDERSON")
    void aSteadyFallIsForecastDespiteAGapAShockOfWeightZeroAndGroupedAges(Model model) {
        History all = history(1e6, (age, year) -> (year == 2005 ? 2 : 1) * STEADY.at(age, year))
                .keeping(year -> year != 1995);
        List<Ages> fives = IntStream.range(10, 18)
                .mapToObj(group -> new Ages(5 * group, 5 * group + 4))
                .toList();

        for (History history : List.of(all, all.regrouped(year -> year.regrouped(fives)))) {
            Fit fit = fit(model, history, new YearWeights(Map.of(2005, 0.0)));
            Forecast forecast = fit.forecast(20);

            assertThat(fit.deviance()).isCloseTo(0, within(1e-3));
            assertThat(forecast.logRate(20, 3) - forecast.logRate(0, 3)).isCloseTo(-0.4, within(1e-3));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"LEE_CARTER_DDE", "LEE_CARTER_GOMPERTZ", "LEE_CARTER_SMOOTH", "CURRIE_RICHARDS", "P_SPLINE"})
    void smoothingComesNearerToASmoothTruthThanLeeCarterDoes(Model model) {
        Made.Surface truth =
                (age, year) -> Made.gompertz(age) * Math.exp(-(0.03 - 0.0005 * (age - 50)) * (year - 1999.5));
        History noisy = withNoise(truth, 1662);
        ToDoubleFunction<Fit> miss = fit -> Math.sqrt(fit.cells().stream()
                .mapToDouble(cell -> Math.pow(
                        Math.log(cell.rate() / truth.at(cell.observed().ages().first(), cell.year())), 2))
                .average()
                .orElseThrow());

        assertThat(miss.applyAsDouble(fit(model, noisy, YearWeights.EQUAL)))
                .isLessThan(miss.applyAsDouble(fit(Model.LEE_CARTER, noisy, YearWeights.EQUAL)))
                .isLessThan(0.004);
    }

    @ParameterizedTest
    @EnumSource(names = {"CURRIE_RICHARDS", "P_SPLINE"})
    void aPandemicAtTheEndDoesNotSetThePaceForEver(Model model) {
        Forecast forecast = fit(
                        model,
                        withNoise((age, year) -> (year == 2011 || year == 2012 ? 1.2 : 1) * STEADY.at(age, year), 3),
                        YearWeights.EQUAL)
                .forecast(30);

        // It may end 2.5 points from its own mean pace, which the pandemic itself moves a little.
        assertThat((forecast.logRate(30, 15) - forecast.logRate(0, 15)) / 30).isCloseTo(-0.02, within(0.03));
    }

    @Test
    void theSvdCanMatchEachYearsDeaths() {
        ModelOptions matching = new ModelOptions(null, null, 5, true, false, true, 2, MpBlend.USUAL_ULTIMATE);
        Fit fit = Model.LEE_CARTER_SVD.fit(ModelData.of(withNoise(STEADY, 4), AGES, YearWeights.EQUAL), matching);

        Map<Integer, Double> excess = fit.cells().stream()
                .collect(Collectors.groupingBy(
                        Fit.FittedCell::year,
                        Collectors.summingDouble(cell -> cell.observed().deaths()
                                - cell.rate() * cell.observed().exposure())));
        assertThat(excess.values()).hasSize(30).allMatch(deaths -> Math.abs(deaths) < 1e-4);
    }

    @Test
    void apcFindsACohort() {
        Fit fit = fit(
                Model.APC,
                history(1e6, (age, year) -> (year - age == 1930 ? 0.9 : 1) * STEADY.at(age, year)),
                YearWeights.EQUAL);
        Map<String, Double> g = fit.parameters().stream()
                .filter(one -> one.name().equals("gc"))
                .collect(Collectors.toMap(Fit.Parameter::index, Fit.Parameter::value));

        assertThat(g.get("1930") - (g.get("1929") + g.get("1931")) / 2).isCloseTo(Math.log(0.9), within(1e-7));
    }

    @Test
    void aYearOfWeightTwoCountsAsTwiceTheLives() {
        History once = withNoise(STEADY, 1);
        History twice = once.regrouped(year -> year.year() != 2014
                ? year
                : new ObservedYear(
                        2014, year.cells().stream().map(cell -> cell.times(2)).toList(), true));

        assertThat(fit(Model.LEE_CARTER, once, new YearWeights(Map.of(2014, 2.0)))
                        .deviance())
                .isEqualTo(fit(Model.LEE_CARTER, twice, YearWeights.EQUAL).deviance());
    }

    @Test
    void oneCellOfNoDeathsGetsAPositiveRateAndTheSvdNamesIt() {
        History history = history(1000, (age, year) -> age == 50 && year == 2000 ? 0 : STEADY.at(age, year));

        assertThat(fit(Model.LEE_CARTER, history, YearWeights.EQUAL).cells()).allMatch(cell -> cell.rate() > 0.001);
        assertThat(fit(Model.LEE_CARTER_SVD, history, YearWeights.EQUAL).notes())
                .singleElement()
                .asString()
                .contains("age 50 in 2000", "half a death");
    }

    @Test
    void anAgeOrACohortWithNoDeathsIsNamed() {
        assertThatThrownBy(() -> fit(
                        Model.LEE_CARTER,
                        history(1000, (age, year) -> age == 51 ? 0 : STEADY.at(age, year)),
                        YearWeights.EQUAL))
                .hasMessageContaining("age 51 has none");
        assertThatThrownBy(() -> fit(
                        Model.PLAT,
                        history(1000, (age, year) -> year - age == 1964 ? 0 : STEADY.at(age, year)),
                        YearWeights.EQUAL))
                .hasMessageContaining("born in 1964 have none");
    }

    @Test
    void theBlendRunsFromTheGraduatedPaceToTheUltimate() {
        ImprovementScale scale =
                ForecastScale.of(fit(Model.WHITTAKER_HENDERSON, history(1e6, STEADY), YearWeights.EQUAL), 30);

        // Three years into the blend, 0.784 of the way along age is left, and 0.93925 of that along the cohort.
        double recent = 1 - Math.exp(-0.02);
        double alongAge = 0.0135 + 0.784 * (recent - 0.0135);
        double ultimateAt72 = 0.0135 - 0.0025 * 10 / 18;
        assertThat(scale.rate(55, 2015))
                .isCloseTo((alongAge + ultimateAt72 + 0.93925 * (recent - ultimateAt72)) / 2, within(5e-5));
        assertThat(scale.rate(55, 2040)).isCloseTo(0.0135, within(1e-6));
        assertThat(scale.rate(110, 2040)).isZero();
    }

    @ParameterizedTest
    @EnumSource(names = {"LEE_CARTER", "PLAT", "CURRIE_RICHARDS", "P_SPLINE"})
    void drawsHaveTheForecastsOwnError(Model model) {
        Random shocks = new Random(7);
        double[] byYear = DoubleStream.generate(shocks::nextGaussian).limit(30).toArray();
        Forecast forecast = fit(
                        model,
                        withNoise((age, year) -> STEADY.at(age, year) * (1 + 0.02 * byYear[year - 1985]), 2),
                        YearWeights.EQUAL)
                .forecast(40);
        double[][] departures = new double[40][41];
        SummaryStatistics drawn = new SummaryStatistics();
        for (int scenario = 0; scenario < 2000; scenario++) {
            forecast.draw(shocks::nextGaussian, departures);
            drawn.addValue(departures[10][40]);
        }

        // A draw is measured from the last fitted year, whose own error is 0 in a walk.
        double error = forecast.error(40, 10).orElseThrow();
        assertThat(drawn.getStandardDeviation())
                .isCloseTo(error, within(0.05 * error + forecast.error(0, 10).orElseThrow()));
    }
}
