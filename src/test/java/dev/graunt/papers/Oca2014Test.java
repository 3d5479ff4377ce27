package dev.graunt.papers;

import static dev.graunt.actuarial.experience.Sex.FEMALE;
import static dev.graunt.actuarial.experience.Sex.MALE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.graunt.Inputs;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.explanation.AgeContributions;
import dev.graunt.actuarial.explanation.LongevityGoal;
import dev.graunt.actuarial.lifetable.Infancy;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.actuarial.projection.Timeline;
import dev.graunt.cli.Run;
import dev.graunt.format.TextFile;
import dev.graunt.format.table.TableFormat;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Office of the Chief Actuary (2014), on the 26th actuarial report on the Canada Pension Plan. */
class Oca2014Test {
    private static final Path BASIS = Inputs.fixture("papers/oca-2014.yaml");

    @Test
    void theExampleIsTheReportsBasis() {
        assertThat(Values.table(Inputs.shared("bases/cpp26.yaml"))).isEqualTo(Values.table(BASIS));
    }

    @Test
    void mortalityRates() {
        MortalityTable table = Values.table(BASIS);
        Misses older = Misses.relative("oca-q-from-50");
        Misses younger = Misses.absolute("oca-q-below-50");
        for (NamedCsvRecord row : Inputs.published("cpp26-q")) {
            int age = Inputs.whole(row, "age");
            (age >= 50 ? older : younger)
                    .add(row, "q_per_1000", 1000 * table.q(Inputs.sex(row), age, Inputs.whole(row, "year")));
        }
        older.assertWithin(108, 0.7);
        younger.assertWithin(60, 0.012);
    }

    @Test
    void periodCohortAndMedianLifeExpectancies() {
        List<NamedCsvRecord> rows = Inputs.published("cpp26-life-expectancy");
        Map<String, Double> values =
                Values.of("--measure period,cohort,cohort-median" + Values.agesAndYears(rows), BASIS);
        Misses misses = Misses.absolute("oca-life-expectancy");
        for (NamedCsvRecord row : rows) {
            // The report's medians are one year short of the true median.
            double shortBy = row.getField("measure").equals("cohort-median") ? 1 : 0;
            misses.add(row, "years", values.get(Values.key(row.getField("measure"), row)) - shortBy);
        }
        misses.assertWithin(336, 0.2, 0.05);
    }

    @Test
    void survivalOfThoseAliveIn2012() {
        survival("oca-survival", row -> Inputs.whole(row, "year") == 2012, List.of())
                .assertWithin(12, 0.3);
    }

    @Test
    void survivalFromBirthJoinsExperienceOn() {
        survival("oca-survival-from-birth", row -> Inputs.whole(row, "age") == 0, Inputs.hmdFiles("CAN"))
                .assertWithin(12, 0.3);
    }

    private static Misses survival(String name, Predicate<NamedCsvRecord> wanted, List<Path> files) {
        List<NamedCsvRecord> rows =
                Inputs.published("cpp26-survival").stream().filter(wanted).toList();
        Misses misses = Misses.absolute(name);
        for (String toAge : List.of("90", "100")) {
            Map<String, Double> values =
                    Values.of("--measure survival --to-age " + toAge + Values.agesAndYears(rows), BASIS, files);
            rows.stream()
                    .filter(row -> row.getField("to_age").equals(toAge))
                    .forEach(row -> misses.add(row, "probability_pct", 100 * values.get(Values.key("survival", row))));
        }
        return misses;
    }

    @Test
    void whatEachAgeBandAddedToLifeExpectancy() {
        Timeline canada = new Timeline(Inputs.hmd("CAN"), null, Infancy.USUAL);
        Misses misses = Misses.absolute("oca-life-expectancy-change");
        Misses unreproduced = Misses.absolute("oca-life-expectancy-interaction-of-women-1929");
        Inputs.published("canada-life-expectancy-change").stream()
                .collect(Collectors.groupingBy(
                        row -> row.getFields().subList(0, 3), LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(rows -> addContributions(canada, rows, misses, unreproduced));
        misses.assertWithin(139, 0.4, 0.1);
        unreproduced.report(1);
    }

    private static void addContributions(
            Timeline canada, List<NamedCsvRecord> rows, Misses misses, Misses unreproduced) {
        Sex sex = Inputs.sex(rows.get(0));
        Years years = Years.parse(rows.get(0).getField("period"));
        List<String> bands = rows.stream()
                .map(row -> row.getField("ages"))
                .filter(ages -> ages.matches("\\d.*"))
                .toList();
        AgeContributions found = AgeContributions.of(
                canada.period(sex, years.first()),
                canada.period(sex, years.last()),
                Inputs.whole(rows.get(0), "at_age"),
                bands.stream().map(Ages::parse).toList(),
                Infancy.USUAL);
        // This one remainder misses the tolerance; docs/papers.md says by how much, and why.
        Misses interactions = sex == FEMALE && years.first() == 1929 && bands.contains("0") ? unreproduced : misses;
        for (NamedCsvRecord row : rows) {
            String ages = row.getField("ages");
            switch (ages) {
                case "interaction" -> interactions.add(row, "years", found.interaction());
                case "total" -> misses.add(row, "years", found.total());
                default -> misses.add(row, "years", found.added().get(bands.indexOf(ages)));
            }
        }
    }

    /** Tables 18 and 19, and Chart 33. */
    @Test
    void whatAnAgeAtDeathOf100WouldTake() {
        Timeline canada = new Timeline(Inputs.hmd("CAN"), null, Infancy.USUAL);
        LongevityGoal men = new LongevityGoal(canada.period(MALE, 2009), 0, 100, Infancy.USUAL);
        LongevityGoal women = new LongevityGoal(canada.period(FEMALE, 2009), 0, 100, Infancy.USUAL);

        Misses cuts = Misses.absolute("oca-cut");
        cuts.add("male", 87, 100 * men.cut());
        cuts.add("female", 82, 100 * women.cut());
        cuts.assertWithin(2, 1);
        Misses years = Misses.absolute("oca-years-of-improvement");
        years.add("male", 85, men.yearsAt(0.0235));
        years.add("female", 112, women.yearsAt(0.0154));
        years.assertWithin(2, 3);
        Misses spans = Misses.absolute("oca-life-span");
        spans.add("male", 140, men.lifeSpan());
        spans.add("female", 132, women.lifeSpan());
        spans.assertWithin(2, 1);
    }

    @Test
    void theOldAgeSecurityRatiosGiveTablesOnEitherSideOfCanadas() {
        MortalityTable canada = Values.table(BASIS);
        MortalityTable low = byIncome("low");
        MortalityTable higher = byIncome("higher");

        Inputs.published("oas-ratios").stream()
                .filter(row -> row.getField("group").endsWith("income")
                        && !row.getField("ages").endsWith("+"))
                .forEach(row -> {
                    int age = (int) Ages.parse(row.getField("ages")).middle();
                    MortalityTable table = row.getField("group").equals("low-income") ? low : higher;
                    double forceRatio = Math.log1p(-table.q(Inputs.sex(row), age, 2030))
                            / Math.log1p(-canada.q(Inputs.sex(row), age, 2030));
                    assertThat(forceRatio).isCloseTo(Inputs.number(row, "ratio"), within(0.005));
                });
        assertThat(low.q(MALE, 67, 2030)).isGreaterThan(canada.q(MALE, 67, 2030));
        assertThat(higher.q(MALE, 67, 2030)).isLessThan(canada.q(MALE, 67, 2030));
    }

    private static MortalityTable byIncome(String level) {
        Run run = Run.of(
                "project --format csv --reference-table",
                BASIS,
                Inputs.fixture("papers/oas-" + level + "-income.yaml"),
                Inputs.fixture("papers/oas.csv"));
        return TableFormat.read(new TextFile(level, run.succeeded().out()).input());
    }

    @Test
    void stochasticLifeExpectancyIn2050() {
        Path basis = Inputs.shared("bases/cpp26.yaml");
        String options = "--measure cohort --ages 0,65 --years 2050";
        Map<String, Double> best = Values.of(options, basis);
        Map<String, Double> drawn = Run.of(
                        "simulate --format csv --scenarios 5000 --percentiles 10,90 " + options,
                        basis,
                        Inputs.hmdFiles("CAN"))
                .rows()
                .stream()
                .collect(Collectors.toMap(
                        row -> Values.key("p" + row.getField("percentile"), row), row -> Inputs.number(row, "value")));
        Misses deterministic = Misses.absolute("oca-deterministic-2050");
        Misses percentiles = Misses.absolute("oca-percentiles-2050");
        for (NamedCsvRecord row : Inputs.published("cpp26-stochastic")) {
            if (row.getField("ultimate_shift_pct").equals("0")) {
                deterministic.add(row, "deterministic", best.get(Values.key("cohort", row)));
                Stream.of("p10", "p90")
                        .forEach(level -> percentiles.add(row, level, drawn.get(Values.key(level, row))));
            }
        }
        deterministic.assertWithin(4, 0.1);
        percentiles.assertWithin(8, 0.9);
    }
}
