package dev.graunt.actuarial.valuation;

import static dev.graunt.actuarial.experience.Sex.FEMALE;
import static dev.graunt.actuarial.experience.Sex.MALE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.Made;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import dev.graunt.actuarial.projection.MortalityTable;
import java.util.Map;
import org.junit.jupiter.api.Test;

class HeadlineTest {
    /** With a constant q, the annuity from 65 to 120 is a geometric series of 56 terms. */
    private static double annuity(double q) {
        double kept = (1 - q) / 1.04;
        return (1 - Math.pow(kept, 56)) / (1 - kept);
    }

    @Test
    void theAnnuityAt65IsPaidInAdvanceAt4Percent() {
        assertThat(Annuity.USUAL.value(new DeathProbabilities(65, age -> 0.05)))
                .isCloseTo(annuity(0.05), within(1e-12));
    }

    @Test
    void theImpactIsTheLargestRelativeChangeOverTheSexesWhicheverWay() {
        MortalityTable before = Made.table(60, (age, year) -> 0.05);
        MortalityTable after = new MortalityTable(
                60, new Years(2005, 2100), Map.of(MALE, (age, year) -> 0.049, FEMALE, (age, year) -> 0.06));

        assertThat(Headline.of(after, before, 2010, Annuity.USUAL).impact())
                .isCloseTo(1 - annuity(0.06) / annuity(0.05), within(1e-12));
    }

    @Test
    void bothTablesAreValuedInTheSameYear() {
        MortalityTable before = Made.table(60, (age, year) -> year < 2010 ? 0.5 : 0.05);

        assertThat(Headline.of(Made.table(60, (age, year) -> 0.05), before, 2010, Annuity.USUAL)
                        .impact())
                .isZero();
    }

    @Test
    void aFirstTableHasNoImpact() {
        assertThat(Headline.of(Made.table(70, (age, year) -> 0.05), null, 2010, Annuity.USUAL)
                        .impact())
                .isNull();
    }
}
