package dev.graunt.papers;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.graunt.Inputs;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.improvement.BandImprovement;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.basis.Engine;
import dev.graunt.cli.Run;
import dev.graunt.trigger.Evidence;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Asks the commands for figures, as a reader of a paper would. */
final class Values {
    private Values() {}

    /** What {@code graunt value} gives, by "measure sex age year". */
    static Map<String, Double> of(String options, Object... tableAndFiles) {
        Map<String, Double> values = new HashMap<>();
        for (NamedCsvRecord row :
                Run.of("value --format csv " + options, tableAndFiles).rows()) {
            values.put(key(row.getField("measure"), row), Inputs.number(row, "value"));
        }
        return values;
    }

    static String key(String measure, NamedCsvRecord row) {
        return String.join(" ", measure, row.getField("sex"), row.getField("age"), row.getField("year"));
    }

    /** The option that asks for each of a column's values. */
    static String each(String option, List<NamedCsvRecord> rows, String column) {
        return " " + option + " "
                + rows.stream().map(row -> row.getField(column)).distinct().collect(Collectors.joining(","));
    }

    /** The same for all the ages and years of some rows. */
    static String agesAndYears(List<NamedCsvRecord> rows) {
        return each("--ages", rows, "age") + each("--years", rows, "year");
    }

    static MortalityTable table(Path basis) {
        return Engine.build(Inputs.basis(basis), Evidence.NONE, null).table();
    }

    static double improvementInPercent(
            Experience experience, NamedCsvRecord row, String ages, String years, BandImprovement.Method method) {
        return 100
                * BandImprovement.of(
                                experience,
                                Inputs.sex(row),
                                "all",
                                List.of(Ages.parse(ages)),
                                Years.parse(years),
                                method)
                        .get(0)
                        .improvement();
    }
}
