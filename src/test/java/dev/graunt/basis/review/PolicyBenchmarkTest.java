package dev.graunt.basis.review;

import static dev.graunt.actuarial.experience.Sex.FEMALE;
import static dev.graunt.actuarial.experience.Sex.MALE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.Inputs;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Cell;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.History;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.basis.Basis;
import dev.graunt.trigger.Evidence;
import dev.graunt.trigger.TableAge;
import dev.graunt.trigger.Trigger;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;

/**
 * Compares policies of review on five countries, each sex by itself, with every review approved. Each year, the table
 * in force gives the years that a cohort aged 75 will live in the next ten, and that is set against what followed.
 */
class PolicyBenchmarkTest {
    private static final List<String> COUNTRIES = List.of("USA", "CAN", "GBR", "SWE", "BEL");
    private static final Years SPAN = new Years(1980, 2009);
    private static final int AGE = 75;
    private static final int YEARS_AHEAD = 10;
    private static final String METHOD = """
            id: policy
            population: country
            sexes: [%s]
            horizon: 60
            base: {method: experience, years: 3}
            improvement:
              method: convergence
              initial: {window: 15}
              ultimate: {after: 21, rates: {0-82: 0.8%%, 87: 0.6%%, 92: 0.4%%, 97-107: 0.3%%, 120: 0%%}}
            """;

    /** The means over countries and sexes. The first table is not counted as a publication. */
    private record Score(double error, double publications) {}

    private final List<Experience> countries = COUNTRIES.stream()
            .map(Inputs::hmd)
            .map(PolicyBenchmarkTest::yearsNeeded)
            .toList();

    @Test
    void theDefaultTriggersBeatTheFiveYearCalendarWithNoMorePublications() {
        Score fifteen = score("every 15 years", naming("{kind: age, years: 15}"));
        Score five = score("every 5 years", naming("{kind: age, years: 5}"));
        Score three = score("every 3 years", naming("{kind: age, years: 3}"));
        score("actual-to-expected alone", naming("{kind: actual-to-expected}"));
        Score byData = score("the default data triggers", PolicyBenchmarkTest::defaultsWithoutAge);
        score("the default triggers", Inputs::basis);

        assertThat(List.of(fifteen.publications(), five.publications(), three.publications()))
                .containsExactly(1.0, 5.0, 9.0);
        assertThat(byData.error()).isLessThan(five.error());
        assertThat(byData.publications()).isLessThanOrEqualTo(five.publications());
    }

    private static Function<String, Basis> naming(String triggers) {
        return yaml -> Inputs.basis(yaml + "triggers: [" + triggers + "]");
    }

    private static Basis defaultsWithoutAge(String yaml) {
        Basis basis = Inputs.basis(yaml);
        List<Trigger> triggers = basis.triggers().stream()
                .filter(trigger -> !(trigger instanceof TableAge))
                .toList();
        return new Basis(
                basis.id(),
                basis.title(),
                basis.population(),
                basis.sexes(),
                basis.yearWeights(),
                basis.base(),
                basis.outlook(),
                basis.variants(),
                basis.uncertainty(),
                basis.horizon(),
                basis.annuity(),
                triggers,
                basis.approval(),
                basis.notes());
    }

    private Score score(String name, Function<String, Basis> policy) {
        SummaryStatistics errors = new SummaryStatistics();
        SummaryStatistics publications = new SummaryStatistics();
        for (Experience country : countries) {
            for (Sex sex : List.of(MALE, FEMALE)) {
                List<Backtest.Year> years = new Backtest(
                                policy.apply(METHOD.formatted(sex)),
                                Evidence.of(country),
                                Backtest.Approval.ALL,
                                year -> Optional.empty())
                        .run(SPAN);
                years.forEach(year ->
                        errors.addValue(error(year.edition().main().table(), country.history(sex), year.year() + 1)));
                publications.addValue(years.get(years.size() - 1).version() - 1);
            }
        }
        System.out.printf(
                Locale.ROOT, "| %s | %.2f%% | %.1f |%n", name, 100 * errors.getMean(), publications.getMean());
        return new Score(errors.getMean(), publications.getSum() / publications.getN());
    }

    private static double error(MortalityTable table, History followed, int firstYear) {
        double foreseen = yearsLived(k -> table.q(followed.sex(), AGE + k, firstYear + k));
        double real = yearsLived(k -> {
            Cell cell = followed.year(firstYear + k)
                    .orElseThrow()
                    .within(Ages.single(AGE + k))
                    .cells()
                    .get(0);
            return cell.deaths() / (cell.exposure() + cell.deaths() / 2);
        });
        return Math.abs(foreseen / real - 1);
    }

    private static double yearsLived(IntToDoubleFunction qAfter) {
        double alive = 1;
        double lived = 0;
        for (int k = 0; k < YEARS_AHEAD; k++) {
            lived += alive * (1 - qAfter.applyAsDouble(k) / 2);
            alive *= 1 - qAfter.applyAsDouble(k);
        }
        return lived;
    }

    private static Experience yearsNeeded(Experience all) {
        return new Experience(
                all.population(),
                null,
                all.series().stream().filter(one -> one.key().year() >= 1960).toList());
    }
}
