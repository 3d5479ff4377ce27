package dev.graunt.papers;

import static dev.graunt.actuarial.experience.Sex.MALE;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.graunt.Inputs;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import dev.graunt.actuarial.projection.BaseRates;
import dev.graunt.actuarial.projection.GivenScale;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.actuarial.valuation.Annuity;
import dev.graunt.actuarial.valuation.Interest;
import dev.graunt.actuarial.valuation.Survival;
import dev.graunt.format.InputFile;
import dev.graunt.format.TextFile;
import dev.graunt.format.rates.GivenRates;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Figures that others have computed from the same inputs. */
class OtherToolsTest {
    @Test
    void theSocietysFactorsAreTheProductOfScaleMp2014() {
        GivenScale scale = GivenRates.scale(InputFile.of(Inputs.shared("data/soa/t3135.xml")), null, MALE, note -> {});
        // Unrounded, and from a q of a half, which scales exactly.
        MortalityTable.Rates rates =
                new BaseRates(new DeathProbabilities(0, age -> 0.5), 2006).projected(scale, new Years(2006, 2014));
        Matcher factor = Pattern.compile("<Y t=\"(\\d+)\">([^<]+)<")
                .matcher(TextFile.read(Inputs.shared("data/soa/t3139.xml")).text());
        Misses misses = Misses.absolute("soa-mp-2014-factors");
        while (factor.find()) {
            int age = Integer.parseInt(factor.group(1));
            misses.add("age " + age, Double.parseDouble(factor.group(2)), rates.q(age, 2014) / rates.q(age, 2006));
        }
        misses.assertWithin(101, 1e-12);
    }

    @Test
    void yearlyValuesOfALifeTable() {
        List<NamedCsvRecord> rows = Inputs.rows(Inputs.shared("reference/extras/lifetable_USA_male_2006.csv"));
        DeathProbabilities table = new DeathProbabilities(0, 105, age -> Inputs.number(rows.get(age), "qx"));
        Misses misses = Misses.absolute("life-table-values");
        for (NamedCsvRecord row : rows) {
            int age = Inputs.whole(row, "age");
            Survival survival = new Survival(table.from(age));
            misses.add("lx " + age, Inputs.number(row, "lx"), 100_000 * new Survival(table).to(age));
            misses.add("curtate " + age, Inputs.number(row, "e_curtate"), survival.curtateExpectancy());
            misses.add("annuity " + age, Inputs.number(row, "annuity_due_4pct"), new Annuity(age, 0.04).value(table));
            misses.add(
                    "insurance " + age,
                    Inputs.number(row, "whole_life_4pct"),
                    survival.insurance(Interest.level(0.04)));
        }
        misses.assertWithin(4 * 106, 1e-9);
    }
}
