package dev.graunt.basis;

import static dev.graunt.actuarial.experience.Sex.MALE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.Inputs;
import dev.graunt.Made;
import dev.graunt.actuarial.CalculationException;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.Measure;
import dev.graunt.actuarial.experience.Series;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.actuarial.experience.WaitingYear;
import dev.graunt.trigger.BuiltTable;
import dev.graunt.trigger.Evidence;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** In 2010, two causes each have half of a Gompertz rate. One has been falling 3% a year, and the other rising 2%. */
class ByCauseTest {
    private static final String BASIS = """
            id: made
            population: made
            base: {method: trend, weights: [1, 1, 2]}
            improvement:
              method: by-cause
              initial: {window: 5, hold: 1, negative-share: 75%}
              ultimate:
                after: 10
                rates: {heart: 1%, other: 0.5%}
              shape: geometric
              kept-each-year: 80%
            """;

    private static List<Series> cause(String name, String years, double rate) {
        return Made.experience(
                        "made",
                        null,
                        years,
                        1e6,
                        (age, year) -> Made.gompertz(age) / 2 * Math.pow(1 - rate, year - 2010))
                .series()
                .stream()
                .filter(one -> one.key().measure() == Measure.DEATHS || name.equals("heart"))
                .map(one -> one.key().measure() == Measure.EXPOSURE
                        ? one
                        : new Series(
                                new SeriesKey(
                                        Measure.DEATHS,
                                        one.key().sex(),
                                        one.key().year(),
                                        name),
                                one.figures(),
                                false))
                .toList();
    }

    private static Experience both(String secondName, String itsYears) {
        return new Experience(
                "made",
                null,
                Stream.concat(cause("heart", "2000-2010", 0.03).stream(), cause(secondName, itsYears, -0.02).stream())
                        .toList());
    }

    private static BuiltTable build(String yaml, Experience experience) {
        return Engine.build(Inputs.basis(yaml), Evidence.of(experience), null);
    }

    @Test
    void eachCauseConvergesByItselfAndTheyAreSummed() {
        BuiltTable built = build(BASIS, both("other", "2000-2010"));

        double heart = (1 - 0.03) * (1 - (0.01 + 0.8 * 0.02));
        double other = (1 + 0.015) * (1 - (0.005 + 0.8 * -0.02));
        double m = Made.gompertz(65) * (heart + other) / 2;
        assertThat(built.table().q(MALE, 65, 2012)).isCloseTo(m / (1 + m / 2), within(1e-10));
        assertThat(built.provenance().notes().get(0)).contains("all causes").contains("0.75% in 2011");
    }

    @Test
    void aCauseWithNoUltimateRateIsRefusedWithTheLine() {
        assertThatThrownBy(() -> build(BASIS, both("cancer", "2000-2010")))
                .isInstanceOf(CalculationException.class)
                .hasMessageStartingWith(
                        "basis.yaml:9: improvement.ultimate.rates: the cause 'cancer' has no ultimate rate; add one");
    }

    @Test
    void causesThatLeaveDeathsOutAreRefused() {
        assertThatThrownBy(() -> build(
                        BASIS.replace(", other: 0.5%", ""),
                        both("all", "2000-2010").through(2009)))
                .hasMessageContaining("the causes add up to 105% of all male deaths");
    }

    @Test
    void aYearThatLacksACauseWaits() {
        Experience experience = both("other", "2000-2009");

        assertThat(build(BASIS, experience).provenance().lastDataYear()).isEqualTo(2009);
        assertThat(experience.history(MALE).last().year()).isEqualTo(2009);
        assertThat(experience.waiting()).extracting(WaitingYear::year).containsOnly(2010);
    }

    @Test
    void causesAddUpToAllCausesOnlyWhereOneIsTheRemainder() {
        assertThat(both("other", "2000-2010")
                        .history(MALE)
                        .last()
                        .within(Ages.single(65))
                        .deaths())
                .isCloseTo(1e4, within(1e-6));
        assertThat(both("cancer", "2000-2010").history(MALE).years()).isEmpty();
    }

    @Test
    void aTrendBaseStartsFromTheLineAndNotFromTheLastYear() {
        Experience bumpy = Made.experience(
                "made", null, "2008-2010", 1e6, (age, year) -> Made.gompertz(age) * (year == 2010 ? 1.1 : 1));
        String yaml = "{id: made, population: made, base: {method: trend, weights: [1, 1, 1]}, "
                + "improvement: {method: scale, rates: 0%}}";

        // In a line through three years, the last has the weight 1/3 + 1/2 in its own fitted value.
        double m = 0.01 * Math.pow(1.1, 5.0 / 6);
        assertThat(build(yaml, bumpy).table().q(MALE, 65, 2010)).isCloseTo(m / (1 + m / 2), within(1e-10));
    }
}
