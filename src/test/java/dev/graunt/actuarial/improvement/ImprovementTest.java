package dev.graunt.actuarial.improvement;

import static dev.graunt.Made.series;
import static dev.graunt.actuarial.experience.Measure.DEATHS;
import static dev.graunt.actuarial.experience.Measure.EXPOSURE;
import static dev.graunt.actuarial.experience.Sex.MALE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.Made;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.History;
import dev.graunt.actuarial.experience.YearWeights;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.graduation.Polyline;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ImprovementTest {
    private static YearRate logRate(int year, double logRate) {
        return new YearRate(year, Math.exp(logRate), 1000, true);
    }

    private static Improvement fit(YearWeights weights, YearRate... rates) {
        return Trend.fit(List.of(rates), weights).orElseThrow().improvement();
    }

    @Test
    void missingYearsAreGapsNotSteps() {
        Improvement found = fit(YearWeights.EQUAL, logRate(2000, -4), logRate(2005, -4.05), logRate(2010, -4.1));

        assertThat(found.rate()).isCloseTo(1 - Math.exp(-0.01), within(1e-12));
    }

    @Test
    void theStandardErrorIsThatOfLeastSquares() {
        Improvement found = fit(YearWeights.EQUAL, logRate(2000, -4), logRate(2001, -3.7), logRate(2002, -4));

        // The slope is 0 and the residuals are −0.1, 0.2, −0.1, so the error is √(0.06 ÷ 1 ÷ 2).
        assertThat(found.standardError()).isCloseTo(Math.sqrt(0.03), within(1e-12));
    }

    @Test
    void aYearOfWeightZeroIsLeftOut() {
        Improvement found =
                fit(new YearWeights(Map.of(2020, 0.0)), logRate(2018, -4), logRate(2019, -4.02), logRate(2020, -3));

        assertThat(found.rate()).isCloseTo(1 - Math.exp(-0.02), within(1e-12));
    }

    @Test
    void aSeriesWithAZeroIsFittedByPoissonLikelihood() {
        Improvement found = fit(
                YearWeights.EQUAL,
                new YearRate(2000, 0.005, 1000, true),
                new YearRate(2001, 0, 1000, true),
                new YearRate(2002, 0.002, 1000, true));

        // Fitted deaths of 4, 2 and 1 have the total of 5, 0 and 2, and the same mean year: they halve each year.
        assertThat(found.rate()).isCloseTo(0.5, within(1e-10));
    }

    @Test
    void deathsInTheFirstYearAloneShowNoTrend() {
        assertThat(Trend.fit(
                        List.of(new YearRate(2000, 0.003, 1000, true), new YearRate(2001, 0, 1000, true)),
                        YearWeights.EQUAL))
                .isEmpty();
    }

    @Test
    void anAgeingBandIsNotTakenForWorseningMortality() {
        Experience experience = Made.of(
                series(DEATHS, 2000, "65=9 85=10"), series(EXPOSURE, 2000, "65=900 85=100"),
                series(DEATHS, 2001, "65=1 85=90"), series(EXPOSURE, 2001, "65=100 85=900"));

        BandImprovement band = BandImprovement.of(
                        experience,
                        MALE,
                        "all",
                        List.of(Ages.parse("65-85")),
                        new Years(2000, 2001),
                        BandImprovement.Method.USUAL)
                .get(0);

        assertThat(band.improvement()).isCloseTo(0, within(1e-12));
        assertThat(band.agesLeftOut()).containsExactly(Ages.parse("66-84"));
    }

    @Test
    void aYearThatLacksPartOfABandIsLeftOutOfIt() {
        Experience experience = Made.of(
                series(DEATHS, 2000, "65=10 66=10"), series(EXPOSURE, 2000, "65=100 66=100"),
                series(DEATHS, 2001, "65=50 66=x"), series(EXPOSURE, 2001, "65=100 66=100"),
                series(DEATHS, 2002, "65=8.1 66=8.1"), series(EXPOSURE, 2002, "65=100 66=100"));

        BandImprovement band = BandImprovement.of(
                        experience,
                        MALE,
                        "all",
                        List.of(Ages.parse("65-66")),
                        new Years(2000, 2002),
                        BandImprovement.Method.USUAL)
                .get(0);

        assertThat(band.improvement()).isCloseTo(0.1, within(1e-12));
        assertThat(band.yearsLeftOut()).containsExactly(2001);
    }

    @Test
    void smoothedRatesKeepASteadyPaceAndTaperToZeroAt110() {
        History history = Made.experience("made", null, "2000-2015", 1e5, Made.improving(0.015))
                .history(MALE);

        Polyline rates = SmoothedImprovement.of(history, new Years(2000, 2015), YearWeights.EQUAL);

        assertThat(rates.at(70)).isCloseTo(0.015, within(1e-9));
        assertThat(rates.at(100)).isCloseTo(0.015 * (110 - 100) / (110 - 95), within(1e-9));
        assertThat(rates.at(115)).isZero();
    }

    @Test
    void aHeatMapHasARateForEveryAgeAndEveryYearThatEndsAWholeWindow() {
        History history = Made.experience("made", null, "2000-2012", 1e5, Made.improving(0.02))
                .history(MALE);

        List<HeatMap.Column> columns = HeatMap.of(history, "all", 10).columns();

        assertThat(columns).extracting(HeatMap.Column::year).containsExactly(2010, 2011, 2012);
        assertThat(columns.get(0).improvement()).hasSize(60).allMatch(rate -> Math.abs(rate - 0.02) < 1e-12);
    }
}
