package dev.graunt.papers;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.graunt.Inputs;
import dev.graunt.cli.Run;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Bell and Miller (2005), Actuarial Study 120, against SSA's own tables and an independent calculation. */
class Study120Test {
    /** The rows of a year's table, by "sex age". */
    static Map<String, NamedCsvRecord> lifeTable(Path rates, String year) {
        return Run.of("life-table --method ssa-study-120 --format csv --year " + year, rates).rows().stream()
                .collect(Collectors.toMap(row -> row.getField("sex") + " " + row.getField("age"), row -> row));
    }

    @Test
    void ssasLifeTablesFromGroupedRates() {
        Path rates = Inputs.shared("data/derived/ssa-grouped-input-reconstructed.csv");
        Map<String, Map<String, NamedCsvRecord>> byYear = new HashMap<>();
        Misses adults = Misses.relative("ssa-q-from-20");
        Misses children = Misses.relative("ssa-q-5-19");
        Misses expectancies = Misses.absolute("ssa-life-expectancy");
        for (NamedCsvRecord row : Inputs.rows(Inputs.shared("data/derived/ssa-life-tables.csv"))) {
            NamedCsvRecord found = byYear.computeIfAbsent(row.getField("year"), year -> lifeTable(rates, year))
                    .get(row.getField("sex") + " " + row.getField("age"));
            int age = Inputs.whole(row, "age");
            (age >= 20 ? adults : children).add(row, "q", Inputs.number(found, "q"));
            if (age == 5 || age == 65) {
                expectancies.add(row, "e", Inputs.number(found, "e"));
            }
        }
        adults.assertWithin(800, 0.15);
        children.assertWithin(120, 0.7);
        expectancies.assertWithin(16, 0.01);
    }

    @Test
    void theProjectionByCause() {
        List<NamedCsvRecord> rows = Inputs.rows(Inputs.shared("reference/extras/by_cause_life_expectancy.csv"));
        Map<String, Double> values = Values.of(
                "--measure period --infant-share 0.875" + Values.agesAndYears(rows),
                Inputs.shared("bases/usa-by-cause.yaml"),
                Inputs.shared("data/derived/usa-by-cause.csv"));
        Misses misses = Misses.absolute("ssa-by-cause");
        rows.forEach(row -> misses.add(row, "period_years", values.get(Values.key("period", row))));
        misses.assertWithin(16, 0.03);
    }
}
