package dev.graunt.format.experience;

import dev.graunt.actuarial.experience.Figure;
import dev.graunt.actuarial.experience.Ids;
import dev.graunt.actuarial.experience.Measure;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.format.InputException;
import dev.graunt.format.TextFile;
import dev.graunt.format.csv.DecimalMark;
import dev.graunt.format.csv.Sheet;
import dev.graunt.format.experience.PlainColumns.Role;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a plain table: long, with a measure and a value in each row, or with a column for each measure. */
final class PlainTableReader {
    private final Sheet sheet;
    private final PlainColumns columns;
    private final Delivery delivery;
    private final DecimalMark mark;
    private final @Nullable Measure onlyMeasure;

    private PlainTableReader(Sheet sheet, Delivery delivery) {
        this.sheet = sheet;
        this.columns = new PlainColumns(sheet);
        this.delivery = delivery;
        String name = sheet.file().name();
        if (!columns.has(Role.VALUE) && columns.measures().isEmpty()) {
            throw new InputException(
                    name,
                    "has no column of figures; name one deaths, exposure, population, "
                            + "central-rate or ratio, or give the columns measure and value");
        }
        if (!columns.has(Role.SEX) && delivery.options().sex() == null) {
            throw new InputException(name, "has no sex column; add one, or give --sex male, female or both");
        }
        DecimalMark given = delivery.options().decimalMark();
        mark = given != null
                ? given
                : InputException.at(name, () -> DecimalMark.detect(columns.numbers(), sheet.separator()));
        onlyMeasure = columns.has(Role.VALUE) && !columns.has(Role.MEASURE)
                ? delivery.measureOf(sheet.file(), "has a value column, but no measure column")
                : null;
    }

    /** Reads the file into the delivery, if it is such a table. */
    static boolean read(TextFile file, Delivery delivery) {
        Optional<Sheet> found = Sheet.find(file, PlainColumns::isHeader);
        if (found.isEmpty()) {
            return false;
        }
        if (found.get().rows().isEmpty()) {
            throw new InputException(file.name(), "has a header, but no rows");
        }
        new PlainTableReader(RowFilter.apply(found.get(), delivery.options().where()), delivery).readRows();
        return true;
    }

    private void readRows() {
        for (Sheet.Row row : sheet.rows()) {
            delivery.problems().attempt(() -> sheet.file().at(row.line()), () -> readRow(row));
        }
        delivery.problems().throwIfAny();
        if (!columns.otherHeadings().isEmpty()) {
            delivery.note(sheet.file().name() + ": left out the columns " + String.join(", ", columns.otherHeadings()));
        }
    }

    private void readRow(Sheet.Row row) {
        sheet.checkWidth(row);
        if (Labels.isAllAges(columns.cell(row, Role.AGES))) {
            delivery.note(sheet.file().name() + ": left out the totals over all ages");
            return;
        }
        String population = columns.has(Role.POPULATION)
                ? Ids.check(columns.cell(row, Role.POPULATION))
                : delivery.unnamedPopulation();
        if (!columns.cell(row, Role.REFERENCE).isEmpty()) {
            delivery.refer(population, Ids.check(columns.cell(row, Role.REFERENCE)));
        }
        if (columns.has(Role.VALUE)) {
            add(row, population, measureOf(row), columns.cell(row, Role.VALUE));
        } else {
            columns.measures().forEach((measure, column) -> add(row, population, measure, row.cell(column)));
        }
    }

    private Measure measureOf(Sheet.Row row) {
        String label = columns.cell(row, Role.MEASURE);
        return onlyMeasure != null ? onlyMeasure : Labels.measure(label).orElseGet(() -> Measure.parse(label));
    }

    private void add(Sheet.Row row, String population, Measure measure, String cell) {
        Sex sex = columns.has(Role.SEX)
                ? Labels.sex(columns.cell(row, Role.SEX))
                : Objects.requireNonNull(delivery.options().sex());
        String cause = columns.cell(row, Role.CAUSE);
        // A row for one cause repeats the exposure that all causes share.
        if (cause.isEmpty() || cause.equalsIgnoreCase(SeriesKey.ALL_CAUSES) || !measure.hasCauses()) {
            cause = SeriesKey.ALL_CAUSES;
        }
        SeriesKey key = new SeriesKey(measure, sex, Labels.year(columns.cell(row, Role.YEAR)), cause);
        Figure figure = Labels.figure(Labels.ages(columns.cell(row, Role.AGES)), cell, mark);
        boolean provisional = Set.of("true", "yes", "1").contains(Labels.word(columns.cell(row, Role.PROVISIONAL)));
        delivery.add(
                population,
                key,
                new Delivery.Entry(figure, sheet.file(), row.line(), columns.otherCells(row), provisional));
    }
}
