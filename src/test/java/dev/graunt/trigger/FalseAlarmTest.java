package dev.graunt.trigger;

import static dev.graunt.actuarial.experience.Sex.FEMALE;
import static dev.graunt.actuarial.experience.Sex.MALE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.Inputs;
import dev.graunt.Made;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.Figure;
import dev.graunt.actuarial.experience.Measure;
import dev.graunt.actuarial.experience.Series;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.YearWeights;
import dev.graunt.actuarial.lifetable.Infancy;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.actuarial.valuation.Annuity;
import dev.graunt.basis.Basis;
import dev.graunt.basis.Engine;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Simulated populations, with Poisson deaths and independent yearly shocks of 1.5%. Each table is built in 2000 and
 * assumes 1% a year, which is the truth unless a drift is added.
 */
class FalseAlarmTest {
    private static final int BUILT = 2000;
    private static final int RUNS = 200;
    private static final double NATION = 300_000;
    private static final double PLAN = 300;
    private static final Made.Surface TRUTH = Made.improving(0.01);
    private static final String BASIS = """
            id: made
            population: made
            horizon: 60
            base: {method: experience}
            improvement: {method: scale, rates: 1%}
            """;
    private static final String RATIO_BASIS = """
            {id: plan, population: plan, horizon: 60, base: {method: ratio, reference-table: made}}""";
    private static final MortalityTable EXACT =
            Made.table(40, (age, year) -> Infancy.USUAL.probability(age, TRUTH.at(age, year)));

    private final RandomGenerator random = new Well19937c(1662);
    private final Map<String, SummaryStatistics> fired = new TreeMap<>();

    @ParameterizedTest
    @ValueSource(doubles = {NATION, PLAN})
    void aTableBuiltOnTheTruthSeldomFires(double deaths) {
        Basis basis = Inputs.basis(BASIS);
        for (int run = 0; run < RUNS; run++) {
            Evidence evidence = Evidence.of(simulated("made", null, 1985, deaths, TRUTH));
            count(basis, Engine.build(basis, evidence.through(BUILT), null), evidence);
        }
        assertSeldomFired(deaths + " deaths, built", 8);
    }

    @ParameterizedTest
    @ValueSource(doubles = {NATION, PLAN})
    void soDoesAGivenTableWithNoHistoryBehindIt(double deaths) {
        BuiltTable given = new BuiltTable(EXACT, new Provenance(BUILT, List.of(), Map.of(), List.of()));
        for (int run = 0; run < RUNS; run++) {
            count(Inputs.basis(BASIS), given, Evidence.of(simulated("made", null, BUILT, deaths, TRUTH)));
        }
        assertSeldomFired(deaths + " deaths, given", 8);
    }

    @ParameterizedTest
    @ValueSource(doubles = {NATION, PLAN})
    void soDoesASubPopulationsTable(double deaths) {
        Basis basis = Inputs.basis(RATIO_BASIS);
        for (int run = 0; run < RUNS; run++) {
            Evidence evidence = new Evidence(
                    simulated("plan", "made", 1985, deaths, (age, year) -> 1.3 * TRUTH.at(age, year)),
                    simulated("made", null, 1985, 10 * NATION, TRUTH));
            count(basis, Engine.build(basis, evidence.through(BUILT), EXACT), evidence);
        }
        assertSeldomFired(deaths + " deaths, by ratio", 4);
    }

    @Test
    void aDriftOfOnePointIsFoundWithinSixYears() {
        Basis basis = Inputs.basis(BASIS);
        Made.Surface drifting = (age, year) -> TRUTH.at(age, year) * Math.pow(0.98 / 0.99, Math.max(0, year - BUILT));
        int[] found = new int[2];
        for (int run = 0; run < RUNS; run++) {
            Evidence evidence = Evidence.of(simulated("made", null, 1985, NATION, drifting));
            BuiltTable table = Engine.build(basis, evidence.through(BUILT), null);
            IntStream.rangeClosed(BUILT + 1, BUILT + 6)
                    .boxed()
                    .flatMap(year -> findings(basis.triggers(), table, evidence.through(year)).fired().stream())
                    .map(Finding::sex)
                    .distinct()
                    .forEach(sex -> found[sex.ordinal()]++);
        }
        System.out.println("A drift was found in " + Arrays.toString(found) + " of " + RUNS + " runs");
        assertThat(Math.min(found[0], found[1])).isGreaterThanOrEqualTo(RUNS * 90 / 100);
    }

    /** The default triggers, and beside them actual-to-expected at its own default ages. */
    private void count(Basis basis, BuiltTable table, Evidence evidence) {
        List<Trigger> triggers = new ArrayList<>(basis.triggers());
        if (basis.referenceTable().isEmpty()) {
            triggers.add(new ActualToExpected(Ages.parse("65-89"), 2, new Tolerance(0.02, 2)));
        }
        for (int year = BUILT + 1; year <= BUILT + 10; year++) {
            int latest = year;
            findings(triggers, table, evidence.through(year)).tested().stream()
                    .filter(finding -> finding.years().last() == latest)
                    .forEach(finding -> fired.computeIfAbsent(
                                    finding.trigger() + " " + finding.ages() + " " + finding.sex(),
                                    key -> new SummaryStatistics())
                            .addValue(finding.fired() ? 1 : 0));
        }
    }

    private void assertSeldomFired(String name, int tests) {
        fired.forEach((test, years) ->
                System.out.printf(Locale.ROOT, "%s: %s fired in %.1f%% of years%n", name, test, 100 * years.getMean()));
        assertThat(fired)
                .hasSize(tests)
                .allSatisfy(
                        (test, years) -> assertThat(years.getMean()).as(test).isLessThanOrEqualTo(0.05));
    }

    /** Those of the triggers that weigh new experience. */
    private static Findings findings(List<Trigger> triggers, BuiltTable table, Evidence evidence) {
        return Findings.of(
                triggers.stream()
                        .filter(trigger -> trigger instanceof StatisticalTrigger || trigger instanceof Shock)
                        .toList(),
                new Situation(
                        table,
                        evidence,
                        YearWeights.EQUAL,
                        Annuity.USUAL,
                        table::table,
                        table::table,
                        () -> null,
                        Instant.EPOCH,
                        Instant.EPOCH));
    }

    /** A stationary population from 55 to 99, with about this many deaths a year in its two sexes together. */
    private Experience simulated(String id, String reference, int firstYear, double deaths, Made.Surface m) {
        List<Series> all = new ArrayList<>();
        for (Sex sex : List.of(MALE, FEMALE)) {
            for (int year = firstYear; year <= BUILT + 10; year++) {
                double shock = Math.exp(0.015 * random.nextGaussian());
                List<Figure> died = new ArrayList<>();
                List<Figure> exposed = new ArrayList<>();
                double alive = deaths / 2;
                for (int age = 55; age < 100; age++) {
                    died.add(new Figure.Stated(Ages.single(age), poisson(alive * m.at(age, year) * shock)));
                    exposed.add(new Figure.Stated(Ages.single(age), alive));
                    alive *= 1 - m.at(age, BUILT);
                }
                all.add(new Series(SeriesKey.of(Measure.DEATHS, sex, year), died, false));
                all.add(new Series(SeriesKey.of(Measure.EXPOSURE, sex, year), exposed, false));
            }
        }
        return new Experience(id, reference, all);
    }

    /** The library's sampler takes time in proportion to the mean, and from 100 the normal is as good. */
    private double poisson(double mean) {
        return mean > 100
                ? Math.round(mean + Math.sqrt(mean) * random.nextGaussian())
                : new PoissonDistribution(random, mean, 1e-12, 10_000).sample();
    }
}
