package dev.graunt.format.experience;

import dev.graunt.format.InputException;
import dev.graunt.format.Moments;
import dev.graunt.format.sheet.Grid;
import dev.graunt.format.sheet.Row;
import dev.graunt.format.sheet.Sheet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns a Statistics Canada table "as displayed" into the long layout. Above the figures stands a row for each
 * dimension that runs across, then one that names those that run down, then one of units. Footnotes follow.
 */
final class StatCanDisplay {
    private static final Pattern TABLE_NUMBER = Pattern.compile("(?i)\\W*table(au)? ?: \\d\\d-\\d\\d-\\d{4}-\\d\\d.*");
    private static final Pattern RELEASE_DATE =
            Pattern.compile("(?i)(?:release date|date de diffusion) ?: (\\d{4}-\\d\\d-\\d\\d)");

    private static final Pattern END =
            Pattern.compile("(?is)(symbol legend|footnotes|how to cite|légende|renvois|comment citer).*");
    private static final Pattern FOOTNOTES = Pattern.compile("(?<=[\\p{L})\\]+]|^\\d{4})(?: \\d{1,2})++$");
    private static final int MOST_ROWS = 200_000;

    private final Sheet display;
    private final List<Row> rows;
    private final int stub;
    private final int headerRows;

    private StatCanDisplay(Sheet display) {
        this.display = display;
        rows = display.scan(all -> Stream.concat(Stream.of(new Row(0, display.header())), all)
                .takeWhile(row -> !END.matcher(row.cell(0)).matches())
                .limit(MOST_ROWS + 1L)
                .toList());
        stub = display.column(name -> !name.isEmpty()) + 1;
        headerRows = IntStream.range(1, rows.size())
                .filter(index -> isUnits(rows.get(index)))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        display.name(),
                        "has no row of units below its header; download it again, or as 'selected data'"));
        if (rows.size() > MOST_ROWS) {
            throw new InputException(display.name(), "is too long to be read as displayed; download the entire table");
        }
    }

    /** The table in the long layout, if the grid is one as displayed. */
    static Optional<Sheet> find(Grid grid, Delivery delivery) {
        if (grid.notes().stream()
                .limit(12)
                .noneMatch(line -> TABLE_NUMBER.matcher(line).matches())) {
            return Optional.empty();
        }
        grid.notes().stream()
                .flatMap(line -> RELEASE_DATE.matcher(line).results())
                .findFirst()
                .ifPresent(date -> delivery.dated(InputException.at(grid.name(), () -> Moments.day(date.group(1)))));
        return grid.find(cells -> cells.stream().filter(cell -> !cell.isEmpty()).count() > 1 && isDimension(cells))
                .map(sheet -> new StatCanDisplay(sheet).asLong());
    }

    private static boolean isDimension(List<String> cells) {
        String first =
                cells.stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("");
        // The title's lines, such as "Geography: Canada", have a colon.
        return !first.contains(":") && !cells.contains(":") && StatCanReader.isDimensionName(bare(first));
    }

    private static String bare(String label) {
        return FOOTNOTES.matcher(label).replaceFirst("");
    }

    private boolean isUnits(Row row) {
        return IntStream.range(0, stub).allMatch(column -> row.cell(column).isEmpty());
    }

    private Sheet asLong() {
        Row last = rows.get(headerRows - 1);
        List<String> header = new ArrayList<>();
        rows.subList(0, headerRows - 1).forEach(row -> header.add(bare(row.cell(stub - 1))));
        header.add(nameOf(bare(last.cell(stub)), header));
        IntStream.range(0, stub).forEach(column -> header.add(bare(last.cell(column))));
        header.addAll(List.of("UOM", "VALUE"));

        int width = IntStream.range(stub, last.cells().size())
                        .filter(column -> !last.cell(column).isEmpty())
                        .max()
                        .orElse(stub)
                + 1;
        List<Row> cells = new ArrayList<>();
        String[] down = new String[stub];
        Arrays.fill(down, "");
        Row units = last;
        for (Row row : rows.subList(headerRows, rows.size())) {
            if (isUnits(row)) {
                units = row;
                continue;
            }
            IntStream.range(0, stub)
                    .filter(column -> !row.cell(column).isEmpty())
                    .forEach(column -> down[column] = bare(row.cell(column)));
            if (display.grid().tab().isEmpty() && row.cells().size() < width) {
                throw new InputException(
                        display.at(row), "has fewer cells than the header; the file may have been cut short");
            }
            for (int column = stub; column < width; column++) {
                List<String> one = new ArrayList<>();
                for (Row across : rows.subList(0, headerRows)) {
                    one.add(spanning(across, column));
                }
                one.addAll(List.of(down));
                one.addAll(List.of(spanning(units, column), row.cell(column)));
                cells.add(new Row(row.line(), one));
            }
        }
        return new Sheet(display.grid(), display.separator(), display.title(), header, cells::stream);
    }

    /** A label spans the blank cells to its right. */
    private String spanning(Row row, int column) {
        int start = column;
        while (start > stub && row.cell(start).isEmpty()) {
            start--;
        }
        return bare(row.cell(start));
    }

    /** The innermost dimension across has no name in the file. */
    private static String nameOf(String value, List<String> named) {
        if (value.matches(".*\\b\\d{4}$|\\d{4}.*")) {
            return "REF_DATE";
        }
        if (Labels.findSex(value).isPresent()) {
            return "Sex";
        }
        if (StatCanReader.isAges(value)) {
            return "Age group";
        }
        return named.stream().anyMatch(StatCanReader::isGeography) ? "Characteristics" : "GEO";
    }
}
