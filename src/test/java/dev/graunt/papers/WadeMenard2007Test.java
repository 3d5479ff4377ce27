package dev.graunt.papers;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.graunt.Inputs;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.improvement.BandImprovement;
import dev.graunt.actuarial.improvement.Estimator;
import dev.graunt.actuarial.lifetable.Infancy;
import dev.graunt.actuarial.lifetable.LifeTable;
import dev.graunt.actuarial.projection.Timeline;
import dev.graunt.actuarial.simulation.Question;
import dev.graunt.basis.Engine;
import dev.graunt.basis.review.Recipe;
import dev.graunt.trigger.BuiltTable;
import dev.graunt.trigger.Evidence;
import dev.graunt.trigger.Provenance;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Wade and Ménard (2007), on the projections for Canada and the United States. */
class WadeMenard2007Test {
    private static final Path BASIS = Inputs.fixture("papers/wade-menard-2007.yaml");

    @Test
    void theExampleIsThePapersBasis() {
        assertThat(Values.table(Inputs.shared("bases/cpp21.yaml"))).isEqualTo(Values.table(BASIS));
    }

    @Test
    void canadasPastImprovement() {
        regression("wade-menard-improvement-canada", "CAN", Inputs.published("canada-historical-improvement"), 2001)
                .assertWithin(42, 0.2);
    }

    @Test
    void thatOfTheUnitedStatesFrom1936() {
        List<NamedCsvRecord> rows = Inputs.published("us-historical-improvement").stream()
                .filter(row -> Years.parse(row.getField("period")).first() >= 1936)
                .toList();
        regression("wade-menard-improvement-usa", "USA", rows, 2000).assertWithin(32, 0.3);
    }

    private static Misses regression(String name, String country, List<NamedCsvRecord> rows, int standardYear) {
        Experience experience = Inputs.hmd(country);
        BandImprovement.Method method = new BandImprovement.Method(Estimator.REGRESSION, standardYear);
        Misses misses = Misses.absolute(name);
        rows.forEach(row -> misses.add(
                row,
                "improvement_pct",
                Values.improvementInPercent(experience, row, row.getField("ages"), row.getField("period"), method)));
        return misses;
    }

    @Test
    void canadasPastLifeExpectancy() {
        Timeline canada = new Timeline(Inputs.hmd("CAN"), null, Infancy.USUAL);
        Misses misses = Misses.absolute("canada-past-life-expectancy");
        for (NamedCsvRecord row : Inputs.published("canada-period-life-expectancy")) {
            LifeTable table = new LifeTable(canada.period(Inputs.sex(row), Inputs.whole(row, "year")), Infancy.USUAL);
            misses.add(row, "years", table.expectancy(Inputs.whole(row, "age")));
        }
        misses.assertWithin(72, 0.3);
    }

    @Test
    void canadasProjectedLifeExpectancy() {
        List<NamedCsvRecord> rows = Inputs.published("cpp21-life-expectancy");
        Map<String, Double> values = Values.of("--measure period,cohort" + Values.agesAndYears(rows), BASIS);
        Misses misses = Misses.absolute("wade-menard-life-expectancy-canada");
        rows.forEach(row -> misses.add(row, "years", values.get(Values.key(row.getField("measure"), row))));
        misses.assertWithin(192, 0.15);
    }

    /** One of these rates is printed as 0.0. */
    @Test
    void theLifeExpectancyOfTheUnitedStatesFromItsProjectedRates(@TempDir Path folder) throws IOException {
        Path rates = Files.writeString(
                folder.resolve("rates.csv"),
                Inputs.published("ssa2006-central-rates").stream()
                        .map(row -> String.join(",", row.getFields().subList(0, 3)) + ","
                                + Inputs.number(row, "m_per_1000") / 1000)
                        .collect(Collectors.joining("\n", "sex,ages,year,central-rate\n", "\n")));
        Misses misses = Misses.absolute("wade-menard-life-expectancy-usa");
        Map<String, Map<String, NamedCsvRecord>> byYear = new HashMap<>();
        for (NamedCsvRecord row : Inputs.published("ssa2006-life-expectancy")) {
            NamedCsvRecord found = byYear.computeIfAbsent(
                            row.getField("year"), year -> Study120Test.lifeTable(rates, year))
                    .get(row.getField("sex") + " " + row.getField("age"));
            misses.add(row, "period_years", Inputs.number(found, "e"));
        }
        misses.assertWithin(72, 0.15);
    }

    /**
     * Tables 27 to 30. The paper does not print the best estimate's rates, so ones that come near its 2078 stand in.
     */
    @Test
    void theWidthsOfSsasIntervals(@TempDir Path folder) throws IOException {
        Path basis = Files.writeString(folder.resolve("ssa.yaml"), """
                id: ssa
                population: ssa
                base: {method: trend, life-table: ssa-study-120}
                improvement: {method: scale, rates: {0-14: 1.6%, 15-64: 0.85%, 65+: 0.68%}}
                uncertainty: {method: autoregressive, years: 1900-2000, scenarios: 5000}
                """);
        Experience ssa = Inputs.experience(List.of(Inputs.shared("data/derived/ssa-central-rates-1900-2000.csv")));
        Recipe recipe = new Recipe(Inputs.basis(basis), 1, Evidence.of(ssa), null, Engine.VERSION);
        BuiltTable from2004 =
                new BuiltTable(recipe.edition().table(null), new Provenance(2003, List.of(), Map.of(), List.of()));
        Misses widths = Misses.relative("wade-menard-interval-widths");
        Map.of("male 0", 8.3, "male 65", 6.3, "female 0", 7.9, "female 65", 7.4).forEach((who, printed) -> {
            Question question = new Question.PeriodExpectancy(
                    Sex.parse(who.split(" ")[0]), Integer.parseInt(who.split(" ")[1]), 2078, Infancy.USUAL);
            List<Double> limits = recipe.scenarios(from2004, null)
                    .percentiles(List.of(question), List.of(5.0, 95.0), done -> {})
                    .get(0);
            widths.add(who, printed, limits.get(1) - limits.get(0));
        });
        widths.assertWithin(4, 15);
    }
}
