package dev.graunt.papers;

import static dev.graunt.actuarial.experience.Sex.FEMALE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.graunt.Inputs;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.improvement.BandImprovement;
import dev.graunt.actuarial.improvement.Estimator;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.actuarial.valuation.Annuity;
import dev.graunt.actuarial.valuation.AnnuityForm;
import dev.graunt.actuarial.valuation.Interest;
import dev.graunt.basis.Basis;
import dev.graunt.basis.Engine;
import dev.graunt.cli.Run;
import dev.graunt.trigger.BuiltTable;
import dev.graunt.trigger.Evidence;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Lu and Wong (2011), on whether Scale AA kept up with the United States. */
class LuWong2011Test {
    @Test
    void pastImprovementAtAges60To79() {
        Experience usa = Inputs.hmd("USA");
        BandImprovement.Method compound = new BandImprovement.Method(Estimator.COMPOUND, null);
        Misses misses = Misses.absolute("lu-wong-improvement");
        Inputs.published("lu-wong-improvement").stream()
                .filter(row -> Inputs.whole(row, "age") < 80)
                .forEach(row -> misses.add(
                        row,
                        "hmd_1977_1993_pct",
                        Values.improvementInPercent(usa, row, row.getField("age"), "1977-1993", compound)));
        misses.assertWithin(40, 0.1);
    }

    @Test
    void annuitiesWithNoImprovementAndWithScaleAa(@TempDir Path folder) throws IOException {
        Path basis = Files.writeString(folder.resolve("usa.yaml"), """
                id: usa
                population: usa
                base: {method: experience, years: 1}
                improvement: {method: scale, file: '%s'}
                """.formatted(
                        Inputs.fixture("papers/scale-aa.csv").toAbsolutePath()));
        String options =
                "--measure annuity --timing continuous --to-age 90 --interest 5% --ages 65 --years 2006 --through 2006";
        Map<String, Map<String, Double>> values = Map.of(
                "none", Values.of(options + " --along period", basis, Inputs.hmdFiles("USA")),
                "scale-aa", Values.of(options, basis, Inputs.hmdFiles("USA")));
        Misses misses = Misses.absolute("lu-wong-annuity");
        Inputs.published("lu-wong-annuity").stream()
                .filter(row -> values.containsKey(row.getField("improvement")))
                .forEach(row -> misses.add(
                        row,
                        "annuity",
                        values.get(row.getField("improvement")).get("annuity " + row.getField("sex") + " 65 2006")));
        misses.assertWithin(4, 0.1);
    }

    @Test
    void aBackTestFindsScaleAaStaleYearsBeforeItWasReplaced() {
        List<NamedCsvRecord> fired = Run.of(
                        "backtest --from 1994 --to 2019 --approve none --format csv",
                        Inputs.shared("bases/usa-scale-aa.yaml"),
                        Inputs.hmdFiles("USA"))
                .rows()
                .stream()
                .filter(row -> row.getField("fired").equals("true"))
                .toList();

        assertThat(fired.get(0).getFields()).startsWith("2005", "1", "improvement-drift", "male", "65-84");
        assertThat(Inputs.number(fired.get(0), "observed")).isCloseTo(0.0199, within(0.00005));
        assertThat(Inputs.number(fired.get(0), "expected")).isCloseTo(0.0122, within(0.00005));
        assertThat(fired.stream().filter(row -> Inputs.sex(row) == FEMALE).map(row -> row.getField("year")))
                .startsWith("2007");
    }

    /** The exposures behind the paper have been revised since. With a given scale, only the base rates move. */
    @Test
    void theRevisionSince2021LowersTheAnnuityByAboutHalfAPercent() {
        Basis basis = Inputs.basis(Inputs.shared("bases/usa-scale-aa.yaml"));
        BuiltTable then = Engine.build(basis, Evidence.of(Inputs.hmd("USA-2021")), null);
        BuiltTable now = Engine.build(basis, Evidence.of(Inputs.hmd("USA").through(2019)), null);

        assertThat(now.headline(then.table(), Annuity.USUAL).impact()).isCloseTo(0.005, within(0.0015));
    }

    private static Path leeCarter(Path folder) throws IOException {
        return Files.writeString(folder.resolve("usa.yaml"), """
                id: usa
                population: usa
                base: {method: experience, years: 1}
                improvement: {method: model, model: lee-carter, ages: 60-90, from: 1970}
                """);
    }

    @Test
    void leeCartersImprovementAndAnnuity(@TempDir Path folder) throws IOException {
        MortalityTable table = Engine.build(
                        Inputs.basis(leeCarter(folder)),
                        Evidence.of(Inputs.hmd("USA").through(2006)),
                        null)
                .table();
        Misses rates = Misses.absolute("lu-wong-lee-carter-improvement");
        for (NamedCsvRecord row : Inputs.published("lu-wong-improvement")) {
            int age = Inputs.whole(row, "age");
            if (age < 80) {
                rates.add(
                        row,
                        "lee_carter_2010_2030_pct",
                        100
                                * Estimator.compoundRate(
                                        table.q(Inputs.sex(row), age, 2010), table.q(Inputs.sex(row), age, 2030), 20));
            }
        }
        rates.assertWithin(40, 0.15);

        AnnuityForm to90 = new AnnuityForm(1, AnnuityForm.Timing.CONTINUOUS, 0, 0, 90);
        Misses annuities = Misses.absolute("lu-wong-lee-carter-annuity");
        Inputs.published("lu-wong-annuity").stream()
                .filter(row -> row.getField("improvement").equals("lee-carter"))
                .forEach(row -> annuities.add(
                        row, "annuity", to90.value(table.cohort(Inputs.sex(row), 65, 2006), Interest.level(0.05))));
        annuities.assertWithin(2, 0.1);
    }
}
