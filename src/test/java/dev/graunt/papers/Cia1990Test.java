package dev.graunt.papers;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.graunt.Inputs;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.improvement.Estimator;
import dev.graunt.actuarial.projection.GivenScale;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.actuarial.valuation.AnnuityForm;
import dev.graunt.actuarial.valuation.Interest;
import dev.graunt.basis.Basis;
import dev.graunt.basis.Engine;
import dev.graunt.basis.review.Edition;
import dev.graunt.basis.review.Recipe;
import dev.graunt.format.InputFile;
import dev.graunt.format.TextFile;
import dev.graunt.format.basis.BasisSource;
import dev.graunt.format.rates.GivenRates;
import dev.graunt.trigger.Evidence;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The Canadian Institute of Actuaries on improvement in annuitant mortality. */
class Cia1990Test {
    private static final Interest INTEREST = new Interest(List.of(new Interest.Step(0.1, 20)), 0.05);

    @Test
    void compoundRates() {
        Misses misses = Misses.absolute("cia-compound-improvement");
        for (NamedCsvRecord row : Inputs.published("cia1990-compound-improvement")) {
            double rate = Estimator.compoundRate(
                    Inputs.number(row, "q_1986_per_1000"), Inputs.number(row, "q_2100_per_1000"), 2100 - 1986);
            misses.add(row, "improvement_pct", 100 * rate);
        }
        misses.assertWithin(22, 0.005);
    }

    @Test
    void whatProjectionAddsToAnAnnuity() {
        BasisSource scaleG = BasisSource.load(Inputs.shared("bases/iam83-scale-g.yaml"));
        Map<String, String> files = new HashMap<>(scaleG.files());
        Stream.of("t911.xml", "t910.xml")
                .forEach(name -> files.put(
                        name, TextFile.read(Inputs.shared("data/soa/" + name)).text()));
        Basis basis = Inputs.basis(scaleG.yaml().text() + """

                variants:
                  G-generational: {}
                  G-static-2000: {improvement: {static-at: 2000}}
                  H-generational: {improvement: {file: &h {male: t911.xml, female: t910.xml}}}
                  H-static-2000: {improvement: {file: *h, static-at: 2000}}
                  unprojected: {improvement: {static-at: 1983}}
                """, files);
        Edition tables = new Recipe(basis, 1, Evidence.NONE, null, Engine.VERSION).edition();
        Misses misses = Misses.absolute("cia-annuity-ratios");
        for (NamedCsvRecord row : Inputs.published("cia1990-annuity-ratios")) {
            double projected = annuity(tables.table(row.getField("scale") + "-" + row.getField("projection")), row);
            misses.add(row, "ratio_to_unprojected_pct", 100 * projected / annuity(tables.table("unprojected"), row));
        }
        misses.assertWithin(64, 0.1);
    }

    private static double annuity(MortalityTable table, NamedCsvRecord row) {
        return new AnnuityForm(12, AnnuityForm.Timing.ARREARS, 0, Inputs.whole(row, "years_certain"), null)
                .value(table.cohort(Inputs.sex(row), Inputs.whole(row, "age_in_1990"), 1990), INTEREST);
    }

    /** The SOA's files give every age, and the report only some; at those, the two agree up to 97. */
    @ParameterizedTest
    @CsvSource({"G,MALE,t909", "G,FEMALE,t908", "H,MALE,t911", "H,FEMALE,t910"})
    void theBuiltInScalesAreTheSocietysAtThePrintedAges(String name, Sex sex, String file) {
        GivenScale whole =
                GivenRates.scale(InputFile.of(Inputs.shared("data/soa/" + file + ".xml")), null, sex, note -> {});
        for (int age : List.of(20, 30, 40, 50, 60, 65, 70, 75, 80, 85, 90, 92, 97)) {
            assertThat(GivenRates.builtIn(name, sex).rate(age, 2000))
                    .as("age " + age)
                    .isEqualTo(whole.rate(age, 2000));
        }
    }
}
