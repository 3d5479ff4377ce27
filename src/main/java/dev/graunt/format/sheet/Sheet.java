package dev.graunt.format.sheet;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table: its header, and the rows below it, which are streamed anew for each pass. Comments, blank rows and repeats
 * of the header are passed over.
 *
 * @param title the lines above the header
 */
public record Sheet(Grid grid, char separator, List<String> title, List<String> header, Supplier<Stream<Row>> rows) {
    public String name() {
        return grid.name();
    }

    public String at(Row row) {
        return grid.at(row.line());
    }

    /** One pass over the rows, which may stop early. */
    public <T> T scan(Function<Stream<Row>, T> pass) {
        try (Stream<Row> all = rows.get()) {
            return pass.apply(all);
        }
    }

    public void forEach(Consumer<Row> reader) {
        try (Stream<Row> all = rows.get()) {
            all.forEachOrdered(reader);
        }
    }

    /** The same table in another shape. */
    public Sheet reshaped(List<String> newHeader, UnaryOperator<Stream<Row>> reshape) {
        return new Sheet(grid, separator, title, newHeader, () -> reshape.apply(rows.get()));
    }

    /** The first column whose name passes the test, or -1. */
    public int column(Predicate<String> isWanted) {
        return IntStream.range(0, header.size())
                .filter(index -> isWanted.test(header.get(index)))
                .findFirst()
                .orElse(-1);
    }

    /** Refuses a row that has lost cells, or whose cells spill past the header, since its columns may have shifted. */
    public void checkWidth(Row row) {
        int named = header.size();
        while (named > 1 && header.get(named - 1).isEmpty()) {
            named--;
        }
        // A workbook's cells cannot shift, and it does not save empty ones.
        if (!grid.tab().isEmpty()) {
            return;
        }
        List<String> cells = row.cells();
        for (int column = 0; column < cells.size(); column++) {
            String cell = cells.get(column);
            if (column >= header.size() && !cell.isEmpty()) {
                throw new IllegalArgumentException("has more cells than the header's " + header.size()
                        + "; put quotes around a value that holds a '" + separator + "'");
            }
            if (cell.length() > named && holdsRows(cell, named)) {
                throw new IllegalArgumentException("opens a quote that takes in the rows below; close or remove it");
            }
        }
        if (cells.size() < named) {
            throw new IllegalArgumentException("has " + cells.size() + " of the header's " + named
                    + " cells; the file may have been cut short. Complete the row, or remove it if it is a note");
        }
    }

    private boolean holdsRows(String cell, int width) {
        return (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0)
                && cell.lines()
                        .skip(1)
                        .anyMatch(
                                line -> line.chars().filter(c -> c == separator).count() >= width - 1);
    }
}
