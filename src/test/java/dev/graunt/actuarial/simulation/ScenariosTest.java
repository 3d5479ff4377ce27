package dev.graunt.actuarial.simulation;

import static dev.graunt.actuarial.experience.Sex.FEMALE;
import static dev.graunt.actuarial.experience.Sex.MALE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.graunt.Inputs;
import dev.graunt.Made;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.lifetable.Infancy;
import dev.graunt.actuarial.projection.Timeline;
import dev.graunt.actuarial.valuation.Headline;
import dev.graunt.basis.Basis;
import dev.graunt.basis.Engine;
import dev.graunt.basis.review.Backtest;
import dev.graunt.basis.review.Cause;
import dev.graunt.basis.review.Recipe;
import dev.graunt.trigger.Evidence;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScenariosTest {
    private static final String WALK = "{method: correlated-random-walk, scenarios: 200}";
    private static final String BASIS = """
            id: denmark
            population: dnk
            horizon: 100
            base: {method: %s}
            improvement: {method: model, model: lee-carter, ages: 40-95}
            uncertainty: %s
            """;
    private static final Question E65 = new Question.PeriodExpectancy(MALE, 65, 2040, Infancy.USUAL);
    private static final Question ANNUITY = Question.headline(Headline.Kind.ANNUITY, FEMALE, 65, 2020, 0.04);

    private static Scenarios scenarios(String uncertainty, Experience experience) {
        Recipe recipe = new Recipe(
                Inputs.basis(BASIS.formatted("model", uncertainty)), 1, Evidence.of(experience), null, Engine.VERSION);
        return recipe.scenarios(recipe.edition().main(), null);
    }

    private static List<List<Double>> limits(Scenarios scenarios, Question... questions) {
        return scenarios.percentiles(List.of(questions), List.of(10.0, 50.0, 90.0), done -> {});
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                WALK,
                "{method: autoregressive, scenarios: 200}",
                "{method: model, scenarios: 200, bootstrap: true}"
            })
    void oneThreadOrTwoGiveTheSameAndTheAnswersAreThoseOfTheScenariosTables(String uncertainty) {
        List<List<List<Double>>> byThreads = IntStream.of(1, 2)
                .mapToObj(threads -> {
                    ForkJoinPool pool = new ForkJoinPool(threads);
                    try {
                        return pool.submit(() -> limits(scenarios(uncertainty, Inputs.denmark()), E65, ANNUITY))
                                .join();
                    } finally {
                        pool.shutdown();
                    }
                })
                .toList();
        assertThat(byThreads.get(0)).isEqualTo(byThreads.get(1));

        Scenarios three = scenarios(uncertainty, Inputs.denmark()).first(3);
        for (Question question : List.of(E65, ANNUITY)) {
            double[] ofTables = IntStream.rangeClosed(1, 3)
                    .mapToDouble(n -> question.under(new Timeline(Evidence.NONE.own(), three.table(n), Infancy.USUAL)))
                    .sorted()
                    .toArray();
            assertThat(limits(three, question).get(0).get(1)).isCloseTo(ofTables[1], within(1e-7));
        }
    }

    /** All ages move 2% up and down in turn, so each yearly change is ±4%. */
    private static Experience seesaw() {
        return Made.experience(
                "made",
                null,
                "1911-2011",
                1e6,
                (age, year) -> Made.gompertz(age) * Math.exp(year % 2 == 0 ? 0.02 : -0.02));
    }

    private static double spreadOfLogRate(Scenarios scenarios, int year) {
        List<Double> found = limits(
                        scenarios.first(4000),
                        new Question.OfLife(
                                MALE, 60, year, false, life -> Math.log(Infancy.USUAL.centralRate(60, life.q(60)))))
                .get(0);
        return (found.get(2) - found.get(0)) / (2 * 1.2816);
    }

    @Test
    void theWalksErrorsAddUpFor75YearsAndThenStop() {
        Scenarios scenarios = scenarios(WALK, seesaw());

        assertThat(spreadOfLogRate(scenarios, 2011)).isZero();
        assertThat(spreadOfLogRate(scenarios, 2011 + 25)).isCloseTo(0.04 * 5, withinPercentage(5));
        assertThat(spreadOfLogRate(scenarios, 2011 + 100))
                .isCloseTo(spreadOfLogRate(scenarios, 2011 + 75), within(1e-6));
    }

    @Test
    void theAutoregressionLearnsThatASeesawGoesNowhere() {
        assertThat(spreadOfLogRate(scenarios("{method: autoregressive}", seesaw()), 2011 + 25))
                .isLessThan(0.01);
    }

    @Test
    void fewerYearsThanGroupsAreShrunkAndItSaysSo() {
        assertThat(scenarios(WALK, Inputs.denmark()).notes())
                .anyMatch(note -> note.contains("39 years give a singular covariance for 40 groups"));
    }

    @Test
    void anotherSeedGivesOtherScenarios() {
        assertThat(scenarios(WALK.replace("}", ", seed: 2}"), Inputs.denmark()).table(1))
                .isNotEqualTo(scenarios(WALK, Inputs.denmark()).table(1));
    }

    @Test
    void aYearOutsideTheIntervalFires() {
        Basis basis = Inputs.basis(
                BASIS.formatted("experience, years: 1", "{method: model}") + "triggers: [{kind: outside-interval}]");
        Function<Double, List<Cause>> after = level -> new Backtest(
                        basis,
                        Evidence.of(Made.experience(
                                "made",
                                null,
                                "1990-2011",
                                1e6,
                                (age, year) -> Made.gompertz(age) * (year == 2011 ? level : year % 2 == 0 ? 1 : 1.01))),
                        Backtest.Approval.NONE,
                        year -> Optional.empty())
                .run(new Years(2010, 2011))
                .get(1)
                .causes();

        // A year's change has a standard deviation of 1%, so 99% lie within about 2.6%.
        assertThat(after.apply(1.02)).isEmpty();
        assertThat(Cause.kindsOf(after.apply(1.035))).containsExactly("outside-interval");
    }
}
