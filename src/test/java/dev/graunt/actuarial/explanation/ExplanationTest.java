package dev.graunt.actuarial.explanation;

import static dev.graunt.actuarial.experience.Sex.MALE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.Made;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.ObservedYear;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.improvement.Estimator;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import dev.graunt.actuarial.lifetable.Infancy;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.actuarial.projection.Schedule;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class ExplanationTest {
    private static final DeathProbabilities TENTH = new DeathProbabilities(0, age -> 0.1);

    private static CauseRemoval removing(double share, int over) {
        return new CauseRemoval(Schedule.flat(share).male(), 2010, over);
    }

    @Test
    void aChangeInOneBandIsAllThatBands() {
        DeathProbabilities later = new DeathProbabilities(0, age -> age == 0 ? 0.05 : 0.1);
        AgeContributions found =
                AgeContributions.of(TENTH, later, 0, List.of(Ages.single(0), Ages.from(1)), new Infancy(0.5));

        // Five in a hundred more live half of the first year, and then the 9.5 years that a q of 0.1 leaves.
        assertThat(found.added().get(0)).isCloseTo(0.05 * (0.5 + 9.5), within(1e-5));
        assertThat(List.of(found.added().get(1), found.interaction())).containsOnly(0.0);
    }

    @Test
    void theCutAndTheLifeSpanBothReachTheTarget() {
        LongevityGoal goal = new LongevityGoal(new DeathProbabilities(0, age -> 0.5), 0, 3.5, new Infancy(0.5));

        // With a constant q, e = 1/q − ½: from 1.5 to 3.5 halves q.
        assertThat(goal.cut()).isCloseTo(0.5, within(1e-9));
        assertThat(goal.yearsAt(0.02)).isCloseTo(Math.log(0.5) / Math.log(0.98), within(1e-6));
        assertThat(goal.lifeSpan()).isCloseTo(110 * 3.5 / 1.5, within(1e-6));
    }

    @Property(seed = "1662", tries = 200)
    void removingNothingChangesNothing(@ForAll @DoubleRange(max = 1) double q) {
        assertThat(removing(0, 0).without(q, 65, 2020)).isEqualTo(q);
    }

    @Property(seed = "1662", tries = 200)
    void theSharesRecombineToQ(@ForAll @DoubleRange(max = 0.99) double q, @ForAll @DoubleRange(max = 1) double share) {
        assertThat(1 - (1 - CauseRemoval.alone(q, share)) * (1 - CauseRemoval.alone(q, 1 - share)))
                .isCloseTo(q, within(1e-12));
    }

    @Test
    void aCauseFadesOverItsYears() {
        // Half of the force of a q of 0.19 is a q of 0.1.
        assertThat(removing(0.5, 10).without(0.19, 65, 2010)).isEqualTo(0.19);
        assertThat(removing(0.5, 10).without(0.19, 65, 2015)).isCloseTo(1 - 0.95 * 0.9, within(1e-12));
        assertThat(removing(0.5, 10).without(0.19, 65, 2020)).isCloseTo(0.1, within(1e-12));
        assertThat(removing(0.5, 0).without(0.19, 65, 2009)).isEqualTo(0.19);
        assertThat(removing(0.5, 0).without(0.19, 65, 2010)).isCloseTo(0.1, within(1e-12));
    }

    @Test
    void theMedianOfCountedDeathsLiesWithinItsAge() {
        ObservedYear year = new ObservedYear(
                2010, List.of(Made.cell("80", 10, 99), Made.cell("81", 40, 99), Made.cell("82+", 10, 99)), true);

        assertThat(DeathCounts.medianAge(year)).contains(81.5);
    }

    @Test
    void aTablesPaceIsMeasuredAsTheObservedIs() {
        MortalityTable table = Made.table(
                40,
                (age, year) ->
                        Infancy.USUAL.probability(age, Made.improving(0.01).at(age, year)));
        Experience faster = Made.experience("made", null, "2000-2010", 1e6, Made.improving(0.025));

        AssumedPace pace = AssumedPace.of(
                        table, faster, MALE, Ages.parse("65-84"), new Years(2000, 2010), Estimator.REGRESSION)
                .orElseThrow();

        assertThat(pace.assumed()).isCloseTo(0.01, within(1e-7));
        assertThat(pace.observed()).isCloseTo(0.025, within(1e-9));
    }
}
