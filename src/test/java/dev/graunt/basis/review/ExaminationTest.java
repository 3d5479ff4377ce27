package dev.graunt.basis.review;

import static dev.graunt.actuarial.experience.Sex.MALE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.Inputs;
import dev.graunt.Made;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.valuation.Annuity;
import dev.graunt.actuarial.valuation.Movement;
import dev.graunt.basis.Basis;
import dev.graunt.basis.Engine;
import dev.graunt.trigger.BuiltTable;
import dev.graunt.trigger.Evidence;
import dev.graunt.trigger.Finding;
import dev.graunt.trigger.Findings;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The table was built on the data through 2010, when mortality had been falling 1% a year. */
class ExaminationTest {
    private static final Instant PUBLISHED = Instant.parse("2011-03-01T00:00:00Z");
    private static final Made.Surface STEADY = Made.improving(0.01);
    private static final String BASIS = """
            id: made
            population: made
            horizon: 80
            base: {method: experience, years: 3}
            improvement: {method: scale, rates: 1%}
            approval: {automatic-below: 50%}
            """;

    private static Recipe recipe(String yaml, int lastYear, Made.Surface m) {
        return new Recipe(
                Inputs.basis(yaml),
                1,
                Evidence.of(Made.experience("made", null, "1995-" + lastYear, 1e6, m)),
                null,
                Engine.VERSION);
    }

    private static Examination examine(Recipe first, Recipe latest, String today) {
        Standing standing = new Standing(first.edition(), () -> first, first.basis(), PUBLISHED, Findings.NONE, null);
        return new Examination(
                standing,
                latest,
                !first.evidence().hasSameFiguresAs(latest.evidence()),
                Instant.parse(today + "T00:00:00Z"));
    }

    private static Examination examine(String yaml, int lastYear, Made.Surface m, String today) {
        return examine(recipe(yaml, 2010, STEADY), recipe(yaml, lastYear, m), today);
    }

    private static List<String> fired(Examination look) {
        return Cause.kindsOf(look.causes(List.of()));
    }

    private static List<String> objections(Examination look, Cause... others) {
        return look.propose(look.causes(List.of(others))).objections();
    }

    @Test
    void restatementLooksOnlyAtTheYearsThatTheTableKnew() {
        String yaml = BASIS + "triggers: [{kind: restatement}]";

        assertThat(fired(examine(yaml, 2010, (age, year) -> 1.02 * STEADY.at(age, year), "2012-01-01")))
                .containsExactly("restatement");
        assertThat(examine(yaml, 2011, (age, year) -> (year > 2010 ? 1.05 : 1) * STEADY.at(age, year), "2012-01-01")
                        .findings()
                        .tested())
                .filteredOn(finding -> finding.trigger().equals("restatement"))
                .extracting(Finding::gap)
                .containsExactly(0.0, 0.0);
    }

    @Test
    void aShockIsAlwaysOnIsFoundInAnyNewYearAndGoesToAPerson() {
        Made.Surface pandemic = (age, year) -> (year == 2011 ? 1.17 : 1) * STEADY.at(age, year);
        Examination look = examine(BASIS + "triggers: []", 2012, pandemic, "2013-01-01");

        assertThat(look.findings().fired().get(0).years()).isEqualTo(new Years(2011, 2011));
        assertThat(look.findings().fired().get(0).gap()).isCloseTo(0.17, within(1e-9));
        assertThat(objections(look)).singleElement().asString().contains("shock");
        assertThat(fired(examine(BASIS + "triggers: []\nyear-weights: {2011: 0}", 2012, pandemic, "2013-01-01")))
                .isEmpty();
    }

    @Test
    void ageFiresOnTheAnniversaryWithNoNewDataAndFindsThatTheBasisNeedsChanging() {
        Examination early = examine(BASIS, 2010, STEADY, "2014-02-28");
        Examination due = examine(BASIS, 2010, STEADY, "2014-03-01");

        assertThat(fired(early)).isEmpty();
        assertThat(early.nextDue()).contains(Instant.parse("2014-03-01T00:00:00Z"));
        assertThat(fired(due)).containsExactly("age");
        assertThat(due.nextDue()).isEmpty();
        assertThat(objections(due)).singleElement().asString().contains("the basis itself needs changing");
    }

    @Test
    void aStaticTableDriftsAsTheYearsPass() {
        String yaml = BASIS.replace("rates: 1%", "rates: 1%, static-at: 2025") + "triggers: [{kind: static-drift}]";

        // Those who retire in 2011 meet, on average, about the rates of 2025.
        assertThat(fired(examine(yaml, 2010, STEADY, "2011-06-01"))).isEmpty();
        assertThat(examine(yaml, 2010, STEADY, "2011-06-01").nextDue()).contains(Instant.parse("2012-01-01T00:00:00Z"));
        assertThat(fired(examine(yaml, 2010, STEADY, "2025-06-01"))).containsExactly("static-drift");
    }

    @Test
    void anOverlayIsNotImplausibleButTheSameStepBeneathItIs() {
        Cause changed = new Cause(Cause.BASIS_CHANGED, "changed", "author");
        Recipe first = recipe(BASIS, 2010, STEADY);

        assertThat(objections(
                        examine(
                                first,
                                recipe(BASIS + "overlays: [{multiply: 130%, years: 2020}]", 2010, STEADY),
                                "2012-01-01"),
                        changed))
                .isEmpty();
        assertThat(objections(
                        examine(first, recipe(BASIS.replace("rates: 1%", "rates: 11%"), 2010, STEADY), "2012-01-01"),
                        changed))
                .anyMatch(objection -> objection.contains("implausible"));
    }

    @Test
    void theMoveIsSplitByWhatChangedAndAddsUpExactly() {
        Made.Surface revised = (age, year) -> (year > 2010 ? 0.9 : 1.03) * STEADY.at(age, year);
        Recipe before = recipe(BASIS, 2010, STEADY);
        Recipe after = recipe(BASIS.replace("rates: 1%", "rates: 1.5%"), 2013, revised);

        Movement annuity = movements(before.edition().main(), before, after).get(2);

        assertThat(annuity.restatedData())
                .isEqualTo(annuity(recipe(BASIS, 2010, revised)) - annuity(before))
                .isNegative();
        assertThat(annuity.newData())
                .isEqualTo(annuity(recipe(BASIS, 2013, revised)) - annuity(recipe(BASIS, 2010, revised)));
        assertThat(annuity.basis()).isEqualTo(annuity(after) - annuity(recipe(BASIS, 2013, revised)));
        assertThat(List.of(annuity.referenceTable(), annuity.engine())).containsOnly(0.0);
        assertThat(annuity.restatedData() + annuity.newData() + annuity.basis()).isEqualTo(annuity.total());
        assertThat(annuity.byAge().stream().mapToDouble(Movement.ByAge::change).sum())
                .isEqualTo(annuity.total());
    }

    @Test
    void whatAnEarlierEngineMadeDifferentlyIsTheEngines() {
        Recipe now = recipe(BASIS, 2010, STEADY);
        Recipe byEarlierEngine = new Recipe(now.basis(), 1, now.evidence(), null, Engine.VERSION - 1);
        BuiltTable asItCameOut = recipe(BASIS, 2010, (age, year) -> (age < 85 ? 1 : 1.1) * STEADY.at(age, year))
                .edition()
                .main();

        assertThat(movements(asItCameOut, byEarlierEngine, now))
                .allMatch(move -> move.engine() == move.total() && move.total() > 0);
    }

    @Test
    void aNewReferenceTableIsItsOwnCauseAndShowsAtTheAgesThatItChanged() {
        Basis basis = Inputs.basis("{id: plan, population: plan, base: {method: ratio, reference-table: made}}");
        Evidence evidence = new Evidence(
                Made.experience("plan", "made", "2008-2010", 1e4, STEADY),
                Made.experience("made", null, "2008-2010", 1e6, STEADY));
        Recipe before = new Recipe(basis, 1, evidence, Made.table(40, (age, year) -> 0.05), Engine.VERSION);
        Recipe after = before.on(Made.table(40, (age, year) -> age >= 75 && age < 85 ? 0.04 : 0.05));

        assertThat(movements(before.edition().main(), before, after))
                .isNotEmpty()
                .allSatisfy(move -> {
                    assertThat(move.referenceTable()).isEqualTo(move.total()).isPositive();
                    assertThat(move.byAge())
                            .filteredOn(part -> part.change() != 0)
                            .containsExactly(new Movement.ByAge(new Ages(75, 84), move.total()));
                });
    }

    private static List<Movement> movements(BuiltTable from, Recipe before, Recipe after) {
        BuiltTable to = after.edition().main();
        return ChangeAnalysis.of(from, before, to, after, to.headline(from.table(), Annuity.USUAL));
    }

    private static double annuity(Recipe recipe) {
        return Annuity.USUAL.value(recipe.mainTable().cohort(MALE, 65, 2014));
    }

    @Test
    void noRuleApprovesAChangeOfBasisThatTheAnnuityAt65Misses() {
        String base = IntStream.range(0, 120)
                .mapToObj(age -> age + "," + (0.001 + age * age / 5e4))
                .collect(Collectors.joining("\n", "age,q\n", ""));
        String yaml = "{id: a, base: {method: table, year: 1980, file: q}, approval: {automatic-below: "
                + "2%}, improvement: {method: scale, rates: 1%}}";
        Function<String, Recipe> recipe =
                text -> new Recipe(Inputs.basis(text, Map.of("q", base)), 1, Evidence.NONE, null, Engine.VERSION);
        Function<String, List<String>> after = text -> objections(
                examine(recipe.apply(yaml), recipe.apply(text), "2012-01-01"),
                new Cause(Cause.BASIS_CHANGED, "changed", "author"));

        assertThat(after.apply(yaml.replace("1%}}", "1.01%}}"))).isEmpty();
        assertThat(after.apply(yaml.replace("1%}}", "1%, static-at: 1986}}")))
                .anyMatch(text -> text.contains("valued in 2012"));
        assertThat(after.apply(yaml.replace("1%}}", "1%}, overlays: [{multiply: {0-59: 300%, 60: 100%}}]}")))
                .anyMatch(text -> text.contains("at birth"));
        assertThat(after.apply(yaml.replace("1%}}", "1%}, horizon: 100}")))
                .anyMatch(text -> text.contains("lacks ages, years"));
    }
}
