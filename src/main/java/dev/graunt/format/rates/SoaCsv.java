package dev.graunt.format.rates;

import dev.graunt.format.InputException;
import dev.graunt.format.experience.Labels;
import dev.graunt.format.rates.SoaTables.Part;
import dev.graunt.format.rates.SoaTables.Value;
import dev.graunt.format.sheet.Grid;
import dev.graunt.format.sheet.NumberStyle;
import dev.graunt.format.sheet.Row;
import dev.graunt.format.sheet.Sheet;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the Society of Actuaries' export for spreadsheets: lines of "key:, value", and below each table's, its grid.
 */
final class SoaCsv {
    private final Sheet sheet;
    private final List<Part> parts = new ArrayList<>();
    private List<String> columns = List.of();
    private @Nullable Content content;

    private SoaCsv(Sheet sheet) {
        this.sheet = sheet;
    }

    static Optional<SoaTables> read(Grid grid) {
        return grid.find(cells -> cells.size() > 1 && cells.get(0).equals("Table Name:"))
                .map(sheet -> {
                    SoaCsv export = new SoaCsv(sheet);
                    sheet.forEach(export::take);
                    if (export.parts.isEmpty()) {
                        throw new InputException(
                                sheet.name(), "has no table below its description; the file may have been cut short");
                    }
                    NumberStyle numbers = new NumberStyle(
                            sheet,
                            null,
                            row -> row.cell(0).matches("\\d+")
                                    ? row.cells().stream().skip(1)
                                    : Stream.empty());
                    return new SoaTables(
                            sheet.name(), sheet.header().get(1), export.content, export.parts, numbers::parse);
                });
    }

    private void take(Row row) {
        String key = row.cell(0);
        if (key.equals("Content Type:")) {
            content = row.cell(1).equalsIgnoreCase("Projection Scale") ? Content.IMPROVEMENT : Content.PROBABILITIES;
        } else if (key.startsWith("Table #")) {
            parts.add(new Part("", new ArrayList<>(), new ArrayList<>()));
            columns = List.of();
        } else if (!parts.isEmpty()) {
            takeWithin(parts.get(parts.size() - 1), row);
        }
    }

    private void takeWithin(Part part, Row row) {
        String key = row.cell(0);
        if (!columns.isEmpty()) {
            for (int column = 1; column < columns.size(); column++) {
                List<String> keys = part.axes().size() == 1 ? List.of(key) : List.of(key, columns.get(column));
                part.values().add(new Value(keys, row.cell(column), sheet.at(row)));
            }
            RateFile.checkCount(sheet.name(), part.values().size());
        } else if (key.equals("Table Description:")) {
            parts.set(parts.size() - 1, new Part(row.cell(1), part.axes(), part.values()));
        } else if (key.equals("Scaling Factor:")) {
            SoaTables.requireUnscaled(row.cell(1), sheet.at(row));
        } else if (key.endsWith("->id:")) {
            row.filled().stream().skip(1).map(Labels::word).forEach(part.axes()::add);
        } else if (key.equals("Row\\Column")) {
            columns = row.filled();
        }
    }
}
