package dev.graunt.format.csv;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import dev.graunt.format.InputException;
import dev.graunt.format.TextFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * A delimited file: its header, and the rows below it. Title lines, comments and blank rows are passed over.
 *
 * @param header the column names, trimmed
 */
public record Sheet(TextFile file, char separator, List<String> header, List<Row> rows) {
    private static final int MOST_TITLE_LINES = 50;

    /** One row, with the line that it starts on. */
    public record Row(long line, List<String> cells) {
        /** A cell, trimmed. One that a short row leaves out is empty. */
        public String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }
    }

    /** Finds the separator and the header: the first line that the caller knows for one. */
    public static Optional<Sheet> find(TextFile file, Predicate<List<String>> isHeader) {
        List<String> lines = file.text().lines().limit(MOST_TITLE_LINES).toList();
        int offset = 0;
        for (int index = 0; index < lines.size(); index++) {
            for (char separator : new char[] {',', ';', '\t', '|'}) {
                List<Row> first = parse(file, lines.get(index), separator, index);
                if (!first.isEmpty() && isHeader.test(first.get(0).cells())) {
                    List<Row> rows = parse(file, file.text().substring(offset), separator, index);
                    List<String> header = rows.get(0).cells();
                    // Files that were joined end to end repeat their header.
                    rows.removeIf(row -> row.cells().equals(header));
                    return Optional.of(new Sheet(file, separator, header, rows));
                }
            }
            offset += lines.get(index).length() + 1;
        }
        return Optional.empty();
    }

    private static List<Row> parse(TextFile file, String text, char separator, int linesBefore) {
        List<Row> rows = new ArrayList<>();
        // Most cells repeat, and a large file must fit in the heap.
        Map<String, String> seen = new HashMap<>();
        try (CsvReader<CsvRecord> reader = CsvReader.builder()
                .fieldSeparator(separator)
                .commentStrategy(CommentStrategy.SKIP)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .trimWhitespacesAroundQuotes(true)
                .ofCsvRecord(text)) {
            for (CsvRecord record : reader) {
                List<String> cells = record.getFields().stream()
                        .map(Sheet::trimmed)
                        .map(cell -> seen.size() < 10_000 ? seen.computeIfAbsent(cell, same -> same) : cell)
                        .toList();
                if (!cells.stream().allMatch(String::isEmpty)) {
                    rows.add(new Row(linesBefore + record.getStartingLineNumber(), cells));
                }
            }
        } catch (IOException | CsvParseException e) {
            throw new InputException(file.name(), "is not a readable table: " + e.getMessage());
        }
        return rows;
    }

    private static String trimmed(String cell) {
        return cell.replace('\u00A0', ' ')
                .replace('\u202F', ' ')
                .replace("\u200B", "")
                .strip();
    }

    /** Refuses a row that has lost cells, or whose cells spill past the header, since its columns may have shifted. */
    public void checkWidth(Row row) {
        int named = header.size();
        while (header.get(named - 1).isEmpty()) {
            named--;
        }
        if (row.cells().size() < named) {
            throw new IllegalArgumentException("has " + row.cells().size() + " of the header's " + named
                    + " cells; complete the row, or remove it if it is a note");
        }
        if (row.cells().stream().skip(header.size()).anyMatch(cell -> !cell.isEmpty())) {
            throw new IllegalArgumentException("has more cells than the header's " + header.size()
                    + "; put quotes around a value that holds a '" + separator + "'");
        }
    }
}
