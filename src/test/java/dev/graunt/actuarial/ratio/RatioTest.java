package dev.graunt.actuarial.ratio;

import static dev.graunt.Made.series;
import static dev.graunt.actuarial.experience.Measure.CENTRAL_RATE;
import static dev.graunt.actuarial.experience.Measure.DEATHS;
import static dev.graunt.actuarial.experience.Measure.EXPOSURE;
import static dev.graunt.actuarial.experience.Measure.RATIO;
import static dev.graunt.actuarial.experience.Sex.FEMALE;
import static dev.graunt.actuarial.experience.Sex.MALE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.Inputs;
import dev.graunt.Made;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.Series;
import dev.graunt.actuarial.experience.YearWeights;
import dev.graunt.actuarial.experience.Years;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RatioTest {
    private static final RatioCurve.Settings USUAL = new RatioCurve.Settings(Credibility.USUAL, 105, List.of());

    private static BandRatio ratio(RatioHistory history, String ages, String years) {
        return BandRatio.of(history, Ages.parse(ages), Years.parse(years), Credibility.USUAL)
                .orElseThrow();
    }

    private static RatioHistory against(Experience reference, Series... own) {
        return RatioHistory.of(Made.of(own), reference, MALE);
    }

    @Test
    void danesWithDiabetesAgreeWithAnIndependentCalculation() {
        BandRatio males = ratio(Inputs.danesWithDiabetes().ratios(MALE), "50-89", "2010-2012");
        BandRatio females = ratio(Inputs.danesWithDiabetes().ratios(FEMALE), "50-89", "2010-2012");

        assertThat(males.deaths()).isEqualTo(13_523);
        assertThat(males.expected()).isCloseTo(9037.26, within(0.005));
        assertThat(new double[] {males.ratio(), males.lower(), males.upper()})
                .containsExactly(new double[] {1.4964, 1.4712, 1.5218}, within(0.00005));
        assertThat(females.deaths()).isEqualTo(9640);
        assertThat(females.expected()).isCloseTo(6531.82, within(0.005));
        assertThat(females.ratio()).isCloseTo(1.4759, within(0.00005));
    }

    @Test
    void theOldAgeSecurityRatiosFollowFromTheirTwoColumnsOfRates() {
        assertThat(Inputs.published("oas-ratios")).hasSize(64).allSatisfy(row -> {
            String ages = row.getField("ages");
            Experience all = Made.of(
                    series(CENTRAL_RATE, 2007, ages + "=" + Inputs.number(row, "all_oas_rate_per_1000") / 1000));
            Series group = series(CENTRAL_RATE, 2007, ages + "=" + Inputs.number(row, "rate_per_1000") / 1000);

            BandRatio found = ratio(against(all, group), ages, "2007");

            assertThat(found.ratio()).isCloseTo(Inputs.number(row, "ratio"), within(0.006));
            assertThat(found.lower()).isNull();
            assertThat(found.credibility()).isOne();
        });
    }

    @Test
    void noDeathsGiveARatioOfZeroWithAnUpperLimit() {
        Experience reference = Made.of(series(CENTRAL_RATE, 2020, "65=0.02"));

        BandRatio found =
                ratio(against(reference, series(DEATHS, 2020, "65=0"), series(EXPOSURE, 2020, "65=100")), "65", "2020");

        assertThat(List.of(found.ratio(), found.lower(), found.credibility())).containsOnly(0.0);
        // No death has the probability e^(−2·upper) = 2.5%.
        assertThat(found.upper()).isCloseTo(-Math.log(0.025) / 2, within(1e-6));
    }

    @Test
    void countsWinOverAReportedRatioForTheSameCells() {
        RatioHistory history = against(
                Made.of(series(CENTRAL_RATE, 2020, "65=0.02")),
                series(DEATHS, 2020, "65=30"),
                series(EXPOSURE, 2020, "65=1000"),
                series(RATIO, 2020, "65=9 66=0.8"));

        assertThat(ratio(history, "65", "2020").ratio()).isCloseTo(30 / 20.0, within(1e-12));
        assertThat(ratio(history, "66", "2020").ratio()).isCloseTo(0.8, within(1e-12));
    }

    @Test
    void aSumOverASuppressedCellIsMarkedIncomplete() {
        RatioHistory history = against(
                Made.of(series(CENTRAL_RATE, 2020, "65=0.02 66=0.02")),
                series(DEATHS, 2020, "65=30 66=x"),
                series(EXPOSURE, 2020, "65=1000 66=100"));

        assertThat(ratio(history, "65-66", "2020").agesLeftOut()).containsExactly(Ages.single(66));
    }

    @Test
    void aCurveIsDrawnTowardOneByItsCredibilityAndReachesOneInOldAge() {
        // 270.5 deaths are a quarter of 1,082, so Z = ½.
        List<RatioCell> cells = IntStream.range(75, 85)
                .mapToObj(age -> new RatioCell(2020, Ages.single(age), 27.05, 27.05 / 6, true))
                .toList();

        RatioCurve curve = RatioCurve.of(new RatioHistory(MALE, cells), YearWeights.EQUAL, USUAL);

        assertThat(curve.at(80)).isCloseTo(1 + 0.5 * (6 - 1), within(1e-6));
        assertThat(curve.at(98)).isCloseTo(1 + 2.5 * (105 - 98) / (105 - 84), within(1e-6));
        assertThat(curve.at(105)).isOne();
        assertThat(curve.apply(80, 0.4)).isCloseTo(1 - Math.pow(0.6, 3.5), within(1e-6));
    }

    @Test
    void reportedRatiosStandAtTheMiddleOfTheirBands() {
        RatioHistory history = against(Experience.none("all"), series(RATIO, 2020, "65-69=1.6 70-74=1.3 75-79=1.2"));

        RatioCurve curve = RatioCurve.of(history, YearWeights.EQUAL, USUAL);

        assertThat(new double[] {curve.at(67), curve.at(72), curve.at(77)})
                .containsExactly(new double[] {1.6, 1.3, 1.2}, within(0.001));
        assertThat(curve.at(70)).isStrictlyBetween(1.3, 1.6);
    }

    @Test
    void aNamedBreakKeepsARealStep() {
        List<RatioCell> cells = IntStream.range(60, 71)
                .mapToObj(age -> new RatioCell(2020, Ages.single(age), age < 65 ? 700 : 1100, 1000, true))
                .toList();

        RatioCurve curve = RatioCurve.of(
                new RatioHistory(MALE, cells),
                YearWeights.EQUAL,
                new RatioCurve.Settings(Credibility.USUAL, 105, List.of(65)));

        assertThat(new double[] {curve.at(64), curve.at(65)}).containsExactly(new double[] {0.7, 1.1}, within(1e-6));
    }
}
