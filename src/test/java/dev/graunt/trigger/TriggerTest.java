package dev.graunt.trigger;

import static dev.graunt.actuarial.experience.Sex.MALE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.graunt.Made;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.History;
import dev.graunt.actuarial.experience.ObservedYear;
import dev.graunt.actuarial.experience.YearWeights;
import dev.graunt.actuarial.lifetable.Infancy;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.actuarial.ratio.RatioCurve;
import dev.graunt.actuarial.valuation.Annuity;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The table was built in 2000, and expects 1% a year. */
class TriggerTest {
    private static final Ages AGES = Ages.parse("65-84");
    private static final StatisticalTrigger DRIFT = new ImprovementDrift(AGES, 10, new Tolerance(0.007, 2));
    private static final StatisticalTrigger DEATHS = new ActualToExpected(AGES, 2, new Tolerance(0.02, 2));
    private static final Made.Surface ASSUMED = Made.improving(0.01);
    private static final MortalityTable RATES =
            Made.table(40, (age, year) -> Infancy.USUAL.probability(age, ASSUMED.at(age, year)));
    private static final BuiltTable TABLE =
            new BuiltTable(RATES, new Provenance(2000, List.of(1998, 1999, 2000), Map.of(), List.of()));

    /** The assumed rates through 2000, and these after. */
    private static Evidence after2000(int lastYear, double exposure, Made.Surface later) {
        return Evidence.of(Made.experience(
                "made",
                null,
                "1985-" + lastYear,
                exposure,
                (age, year) -> (year <= 2000 ? ASSUMED : later).at(age, year)));
    }

    private static Situation situation(Evidence evidence, YearWeights weights) {
        return new Situation(
                TABLE,
                evidence,
                weights,
                Annuity.USUAL,
                () -> RATES,
                () -> RATES,
                () -> null,
                Instant.EPOCH,
                Instant.EPOCH);
    }

    private static Finding test(StatisticalTrigger trigger, Evidence evidence) {
        return trigger.test(TABLE, evidence, YearWeights.EQUAL, MALE);
    }

    @Test
    void nothingFiresWhileTheTableIsRight() {
        Findings findings =
                Findings.of(List.of(DRIFT, DEATHS), situation(after2000(2010, 1e6, ASSUMED), YearWeights.EQUAL));

        assertThat(findings.tested())
                .hasSize(4)
                .allMatch(finding -> !finding.fired() && Math.abs(finding.gap()) < 1e-7);
    }

    @Test
    void improvementDriftSetsTheObservedPaceAgainstTheTables() {
        Finding finding = test(DRIFT, after2000(2010, 1e6, Made.improving(0.02)));

        assertThat(finding.observed()).isCloseTo(0.02, within(1e-9));
        assertThat(finding.expected()).isCloseTo(0.01, within(1e-7));
        assertThat(finding.fired()).isTrue();
    }

    @Test
    void theYearsThatTheTableKnewStandOnBothSides() {
        Finding finding = test(DRIFT, after2000(2001, 1e6, (age, year) -> 0.9 * ASSUMED.at(age, year)));

        // In a line through eleven years, the last has the weight 5 ÷ 110.
        assertThat(finding.observed()).isCloseTo(1 - 0.99 * Math.pow(0.9, 5.0 / 110), within(1e-9));
        assertThat(finding.fired()).isFalse();
    }

    @Test
    void actualToExpectedFiresOnAGapThatIsMaterialAndMoreThanNoise() {
        Made.Surface fewer = (age, year) -> 0.95 * ASSUMED.at(age, year);

        assertThat(test(DEATHS, after2000(2002, 1e6, fewer)).gap()).isCloseTo(-0.05, within(1e-7));
        assertThat(test(DEATHS, after2000(2002, 1e6, fewer)).fired())
                .as("a nation")
                .isTrue();
        assertThat(test(DEATHS, after2000(2002, 500, fewer)).fired())
                .as("a small plan")
                .isFalse();
        assertThat(test(DEATHS, after2000(2002, 1e8, (age, year) -> 0.99 * ASSUMED.at(age, year)))
                        .fired())
                .as("certain, but immaterial")
                .isFalse();
    }

    @Test
    void theErrorCountsTheNewDeathsAndThoseBehindTheTable() {
        Finding finding = test(DEATHS, after2000(2002, 500, ASSUMED));

        assertThat(finding.error())
                .isCloseTo(Math.sqrt(1 / deaths(500, 2001, 2002) + 1 / deaths(500, 1998, 2000)), within(1e-7));
    }

    @Test
    void shocksThatHistoryShowsWidenTheError() {
        Evidence bumpy = Evidence.of(Made.experience(
                "made",
                null,
                "1985-2002",
                1e8,
                (age, year) -> ASSUMED.at(age, year) * (year > 2000 ? 0.96 : year % 2 == 0 ? 1.03 : 0.97)));

        Finding finding = test(DEATHS, bumpy);

        assertThat(finding.error()).isGreaterThan(0.03 * Math.sqrt(1.0 / 2 + 1.0 / 3));
        assertThat(finding.fired()).isFalse();
    }

    @Test
    void actualToExpectedWaitsForYearsThatTheTableHasNotSeenAndThatHaveWeight() {
        Findings findings = Findings.of(
                List.of(DEATHS),
                situation(after2000(2002, 1e6, (age, year) -> 0.5), new YearWeights(Map.of(2002, 0.0))));

        assertThat(findings.tested()).isEmpty();
        assertThat(findings.untested())
                .first()
                .asString()
                .contains("needs 2 years after 2000")
                .contains("has 1");
    }

    @Test
    void groupedAgesAreTestedOnTheirOwnGroups() {
        History singles = after2000(2002, 1e6, ASSUMED).own().history(MALE);
        List<Ages> bands =
                Stream.of("65-69", "70-74", "75-79", "80-84").map(Ages::parse).toList();

        ObservedYear grouped = singles.last().regrouped(bands);

        assertThat(RATES.expected(MALE, grouped).deaths()).isCloseTo(deaths(1e6, 2002, 2002), withinPercentage(1e-4));
    }

    @Test
    void ratioDriftSetsTheRatioNowAgainstTheOneBuiltIn() {
        Finding finding = ratioFinding(1.8, 1, 1.5, 1e5);

        assertThat(finding.observed()).isCloseTo(1.5, within(1e-9));
        assertThat(finding.expected()).isCloseTo(1.8, within(1e-9));
        assertThat(finding.fired()).isTrue();
    }

    @Test
    void theDistanceThatCredibilityPutInIsNoDrift() {
        // A true ratio of 3 at Z = ½ was built in as 2.
        assertThat(ratioFinding(2, 0.5, 3, 50).fired()).isFalse();
    }

    @Test
    void aSmallPlanStillFiresOnARealChange() {
        assertThat(ratioFinding(1, 0.3, 2, 50).fired()).isTrue();
    }

    @Test
    void aRejectedFindingComesBackOnlyWithANewYearOrAGapGrownByItsThreshold() {
        Findings rejected = deathsFindings(2002, 0.95);

        assertThat(deathsFindings(2002, 0.94).firedBeyond(rejected)).isEmpty();
        assertThat(deathsFindings(2002, 0.95).firedBeyond(deathsFindings(2002, 0.9)))
                .as("a gap that shrank")
                .isEmpty();
        assertThat(deathsFindings(2002, 0.92).firedBeyond(rejected)).hasSize(2);
        assertThat(deathsFindings(2003, 0.95).firedBeyond(rejected)).hasSize(2);
    }

    private static Findings deathsFindings(int lastYear, double level) {
        Evidence evidence = after2000(lastYear, 1e6, (age, year) -> level * ASSUMED.at(age, year));
        return Findings.of(List.of(DEATHS), situation(evidence, YearWeights.EQUAL));
    }

    private static Finding ratioFinding(double built, double credibility, double now, double exposure) {
        RatioCurve curve = new RatioCurve(40, Collections.nCopies(81, built), credibility);
        BuiltTable table =
                new BuiltTable(RATES, new Provenance(2000, List.of(1999, 2000), Map.of(MALE, curve), List.of()));
        Evidence evidence = new Evidence(
                Made.experience(
                        "plan",
                        "all",
                        "1999-2002",
                        exposure,
                        (age, year) -> (year > 2000 ? now : 1 + (built - 1) / credibility) * ASSUMED.at(age, year)),
                Made.experience("all", null, "1999-2002", 1e6, ASSUMED));
        return new RatioDrift(AGES, new Tolerance(0.05, 2)).test(table, evidence, YearWeights.EQUAL, MALE);
    }

    private static double deaths(double exposure, int firstYear, int lastYear) {
        return IntStream.rangeClosed(firstYear, lastYear)
                .mapToDouble(year -> IntStream.rangeClosed(65, 84)
                        .mapToDouble(age -> exposure * ASSUMED.at(age, year))
                        .sum())
                .sum();
    }
}
