package dev.graunt.format.experience;

import dev.graunt.actuarial.experience.Measure;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.format.csv.DecimalMark;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about files, where the files do not say it themselves.
 *
 * @param population the population of files that name none
 * @param holds the measure of each file that names none, in the order of those files
 * @param where the value that a column must have for a row to be read, by column
 */
public record ReadOptions(
        @Nullable String population,
        @Nullable Sex sex,
        List<Measure> holds,
        Map<String, String> where,
        @Nullable DecimalMark decimalMark) {

    public static final ReadOptions NONE = new ReadOptions(null, null, List.of(), Map.of(), null);

    public ReadOptions {
        holds = List.copyOf(holds);
        where = Map.copyOf(where);
    }
}
