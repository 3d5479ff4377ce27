package dev.graunt.actuarial.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.actuarial.lifetable.DeathProbabilities;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValuesTest {
    /** De Moivre's law: of those aged 60, one in forty dies in each year, and none reaches 100. */
    private static final DeathProbabilities UNIFORM = new DeathProbabilities(60, 99, age -> 1.0 / (100 - age));

    private static final Interest NONE = Interest.level(0);

    private static double annuity(
            int perYear, String timing, int deferred, int certain, Integer toAge, Interest interest) {
        return new AnnuityForm(perYear, AnnuityForm.Timing.valueOf(timing), deferred, certain, toAge)
                .value(UNIFORM, interest);
    }

    private static DeathProbabilities random(long seed) {
        Random random = new Random(seed);
        return new DeathProbabilities(random.nextInt(120), age -> Math.pow(random.nextDouble(), 8));
    }

    @Test
    void survivalIsAStraightLineWhereDeathsAreUniform() {
        Survival survival = new Survival(UNIFORM);

        assertThat(survival.to(90)).isCloseTo(0.25, within(1e-12));
        assertThat(survival.medianYearsLeft()).isCloseTo(20, within(1e-9));
        assertThat(survival.ageReachedBy(0.00001)).isCloseTo(100 - 40 * 0.00001, within(1e-9));
        assertThat(survival.startOfMiddle(0.7)).isCloseTo(66, within(1e-9));
        assertThat(survival.endOfMiddle(0.7)).isCloseTo(94, within(1e-9));
        assertThat(survival.curtateExpectancy()).isCloseTo(19.5, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            # At no interest, the area under the line is 20; in advance adds half an instalment; in arrears loses it.
            1,  ADVANCE,    0,  0,   , 20.5
            1,  ARREARS,    0,  0,   , 19.5
            4,  ADVANCE,    0,  0,   , 20.125
            1,  CONTINUOUS, 0,  0,   , 20
            # To 80, the triangle of 20 × ½ ÷ 2 is cut off; deferred to 80, only that is left.
            1,  CONTINUOUS, 0,  0, 80, 15
            1,  CONTINUOUS, 20, 0,   , 5
            # Ten years certain, then 30 × ¾ ÷ 2. Deferred too: ½ × 10, then 10 × ¼ ÷ 2.
            1,  CONTINUOUS, 0,  10,  , 21.25
            1,  CONTINUOUS, 20, 10,  , 6.25
            1,  ADVANCE,    0,  70,  , 70
            """)
    void eachFormAtNoInterest(int perYear, String timing, int deferred, int certain, Integer toAge, double value) {
        assertThat(annuity(perYear, timing, deferred, certain, toAge, NONE)).isCloseTo(value, within(1e-9));
    }

    @Test
    void aContinuousAnnuityMeetsTheClosedForm() {
        // ā = (n − ā certain) ÷ nδ under De Moivre's law.
        double delta = Math.log(1.05);
        double certain = (1 - Math.pow(1.05, -40)) / delta;

        assertThat(annuity(1, "CONTINUOUS", 0, 0, null, Interest.level(0.05)))
                .isCloseTo((40 - certain) / (40 * delta), within(1e-10));
    }

    @Test
    void ratesOfInterestApplyInTurn() {
        Interest steps = new Interest(List.of(new Interest.Step(0.1, 2)), 0.05);

        assertThat(annuity(1, "ARREARS", 0, 3, 63, steps))
                .isCloseTo(1 / 1.1 + 1 / 1.21 + 1 / 1.21 / 1.05, within(1e-12));
    }

    @Property(seed = "1662", tries = 200)
    void aMonthlyAnnuityIsAlphaTimesTheYearlyLessBeta(@ForAll long seed) {
        double i = 0.04;
        double nominal = 12 * (Math.pow(1 + i, 1.0 / 12) - 1);
        double discount = 12 * (1 - Math.pow(1 + i, -1.0 / 12));
        double yearly = AnnuityForm.YEARLY_DUE.value(random(seed), Interest.level(i));

        assertThat(new AnnuityForm(12, AnnuityForm.Timing.ADVANCE, 0, 0, null).value(random(seed), Interest.level(i)))
                .isCloseTo((i * i / (1 + i) * yearly - (i - nominal)) / (nominal * discount), within(1e-9));
    }

    @Property(seed = "1662", tries = 200)
    void atZeroInterestAWholeLifeInsuranceIsWorthExactlyOne(@ForAll long seed) {
        assertThat(new Survival(random(seed)).insurance(NONE)).isEqualTo(1.0);
    }

    @Test
    void anInsuranceIsTheMeanOfItsDiscountFactors() {
        assertThat(new Survival(UNIFORM).insurance(Interest.level(0.05)))
                .isCloseTo((1 - Math.pow(1.05, -40)) / 0.05 / 40, within(1e-12));
    }
}
