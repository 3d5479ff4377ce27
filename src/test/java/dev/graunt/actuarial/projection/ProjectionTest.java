package dev.graunt.actuarial.projection;

import static dev.graunt.actuarial.experience.Sex.MALE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.Made;
import dev.graunt.actuarial.CalculationException;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.graduation.Polyline;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProjectionTest {
    private static ImprovementScale scale(Shape shape) {
        return new Convergence(2010, 2030, shape).between(MALE, age -> 0.03, age -> 0.01);
    }

    @Test
    void aScheduleIsFlatInABandInterpolatedBetweenAndHeldBeyond() {
        Polyline line = Schedule.line(Map.of(Ages.parse("10-82"), 0.008, Ages.parse("87"), 0.003));

        assertThat(DoubleStream.of(0, 50, 84, 120).map(line::at).toArray())
                .containsExactly(new double[] {0.008, 0.008, 0.006, 0.003}, within(1e-15));
    }

    @Test
    void eachShapeRunsFromTheInitialRateToTheUltimate() {
        for (Shape shape :
                List.of(new Shape.Linear(), new Shape.Cubic(Schedule.flat(0.25)), new Shape.Geometric(0.8))) {
            assertThat(scale(shape).rate(65, 2010)).isEqualTo(0.03);
            assertThat(scale(shape).rate(65, 2030)).isEqualTo(0.01);
        }
        assertThat(scale(new Shape.Linear()).rate(65, 2015)).isCloseTo(0.01 + 0.02 * 0.75, within(1e-15));
        assertThat(scale(new Shape.Cubic(Schedule.flat(0.25))).rate(65, 2020))
                .isCloseTo(0.01 + 0.02 * 0.25, within(1e-15));
        assertThat(scale(new Shape.Cubic(Schedule.flat(0.5))).rate(65, 2015))
                .isCloseTo(0.01 + 0.02 * (1 - 3.0 / 16 + 2.0 / 64), within(1e-15));
        assertThat(scale(new Shape.Geometric(0.8)).rate(65, 2012)).isCloseTo(0.01 + 0.02 * 0.64, within(1e-15));
    }

    @Test
    void aRateBelongsToTheYearThatItLeadsInto() {
        BaseRates base = new BaseRates(new DeathProbabilities(60, age -> 0.1), 2010);

        MortalityTable.Rates rates = base.projected((age, year) -> year == 2012 ? 0.5 : 0, new Years(2010, 2013));

        assertThat(IntStream.rangeClosed(2010, 2013).mapToDouble(year -> rates.q(65, year)))
                .containsExactly(0.1, 0.1, 0.05, 0.05);
    }

    @Test
    void aBaseDatedBetweenYearsIsCarriedToTheNextWholeOne() {
        BaseRates base = new BaseRates(new DeathProbabilities(60, age -> 0.1), 2010.5);

        assertThat(base.projected((age, year) -> 0.19, new Years(2011, 2012)).q(65, 2011))
                .isCloseTo(0.1 * 0.9, within(1e-15));
    }

    @Test
    void aTableHoldsTenDecimalsAndClosesAt120() {
        MortalityTable table = Made.table(60, (age, year) -> 0.123456789049);

        assertThat(table.q(MALE, 60, 2000)).isEqualTo(0.1234567890);
        assertThat(table.q(MALE, 120, 2050)).isOne();
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, -0.1, 1.1})
    void noImpossibleProbabilityEntersATable(double q) {
        assertThatThrownBy(() -> Made.table(60, (age, year) -> q)).isInstanceOf(CalculationException.class);
    }

    @Test
    void aCohortReadsAlongTheDiagonal() {
        MortalityTable table = Made.table(60, (age, year) -> year / 1e4);

        assertThat(table.cohort(MALE, 65, 2010).q(70)).isEqualTo(0.2015);
        assertThat(table.period(MALE, 2010).q(70)).isEqualTo(0.2010);
    }
}
