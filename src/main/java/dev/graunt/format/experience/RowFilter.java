package dev.graunt.format.experience;

import dev.graunt.format.InputException;
import dev.graunt.format.Spelling;
import dev.graunt.format.csv.Sheet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Applies {@code --where COLUMN=VALUE} to a table. */
final class RowFilter {
    private static final int MOST_CHOICES_SHOWN = 20;

    private RowFilter() {}

    /** The rows that match in every column named. A column or a value that the table lacks is refused. */
    static Sheet apply(Sheet sheet, Map<String, String> where) {
        List<Sheet.Row> rows = sheet.rows();
        for (Map.Entry<String, String> condition : new TreeMap<>(where).entrySet()) {
            int column = columnOf(sheet, condition.getKey());
            List<Sheet.Row> matching = rows.stream()
                    .filter(row -> row.cell(column)
                            .equalsIgnoreCase(condition.getValue().strip()))
                    .toList();
            if (matching.isEmpty()) {
                List<String> choices = rows.stream()
                        .map(row -> row.cell(column))
                        .distinct()
                        .limit(MOST_CHOICES_SHOWN)
                        .toList();
                throw new InputException(
                        sheet.file().name(),
                        "no row has " + condition + "; the choices include " + String.join(", ", choices));
            }
            rows = matching;
        }
        return new Sheet(sheet.file(), sheet.separator(), sheet.header(), rows);
    }

    private static int columnOf(Sheet sheet, String name) {
        int column = sheet.header().stream().map(Labels::word).toList().indexOf(Labels.word(name));
        if (column < 0) {
            throw new InputException(
                    sheet.file().name(),
                    "--where names the column '" + name + "'; " + Spelling.suggest(name, sheet.header()));
        }
        return column;
    }
}
