package dev.graunt.format.experience;

import dev.graunt.actuarial.experience.Ids;
import dev.graunt.actuarial.experience.Measure;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.format.InputException;
import dev.graunt.format.sheet.DecimalMark;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about files, where the files do not say it themselves.
 *
 * @param population picks one population; or is the id of the only one, or of those that the files do not name
 * @param reference the population that the others are measured against
 * @param sex that of a file with no sex column
 * @param holds the measure of each table that names none, in the order of those tables
 * @param where the value that a column must have for a row to be read, by column
 * @param by the columns whose values become sub-populations
 * @param sheets the sheets or archive entries to read; none for all
 * @param columns the heading that a file has, by the name that Graunt knows the column by
 * @param sexCodes the sex that each of a file's codes stands for
 * @param assumed the value of a column that a plain table leaves out, by column
 * @param codePage that of text that is no Unicode
 */
public record ReadOptions(
        @Nullable String population,
        @Nullable String reference,
        @Nullable Sex sex,
        List<Measure> holds,
        Map<String, String> where,
        List<String> by,
        List<String> sheets,
        Map<String, String> columns,
        Map<String, Sex> sexCodes,
        Map<String, String> assumed,
        @Nullable DecimalMark decimalMark,
        @Nullable Charset codePage) {
    public static final ReadOptions NONE = new ReadOptions(
            null, null, null, List.of(), Map.of(), List.of(), List.of(), Map.of(), Map.of(), Map.of(), null, null);

    public ReadOptions {
        checkId("--population", population);
        checkId("--reference", reference);
        holds = List.copyOf(holds);
        where = Collections.unmodifiableMap(new TreeMap<>(where));
        by = List.copyOf(by);
        sheets = List.copyOf(sheets);
        columns = Collections.unmodifiableMap(new TreeMap<>(columns));
        sexCodes = Collections.unmodifiableMap(new TreeMap<>(sexCodes));
        assumed = Collections.unmodifiableMap(new TreeMap<>(assumed));
        for (String column : by) {
            if (where.keySet().stream().anyMatch(other -> Labels.word(other).equals(Labels.word(column)))) {
                throw new InputException(
                        "--by and --where",
                        "both name '" + column + "'; keep --by, and pick one of its sub-populations with --population");
            }
        }
        columns.keySet().forEach(name -> PlainColumns.checkKnown("--column", name));
        assumed.keySet().forEach(name -> PlainColumns.checkKnown("--assume", name));
    }

    private static void checkId(String option, @Nullable String id) {
        if (id != null) {
            InputException.at(option, () -> Ids.check(id));
        }
    }
}
