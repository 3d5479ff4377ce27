package dev.graunt.format.experience;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Figure;
import dev.graunt.actuarial.experience.Measure;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.format.InputException;
import dev.graunt.format.TextFile;
import dev.graunt.format.csv.DecimalMark;
import dev.graunt.format.csv.Sheet;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * Reads the Human Mortality Database's period files of deaths, exposures, populations and death rates, by single
 * calendar year. The Total column is the sum of the other two, and is not read.
 */
final class HmdReader {
    private static final int MOST_TITLE_LINES = 10;
    private static final List<String> HEADER = List.of("year", "age", "female", "male", "total");
    private static final Pattern SPACE = Pattern.compile("\\s+");

    private final TextFile file;
    private final Delivery delivery;
    private final String population;
    private final Measure measure;

    private HmdReader(TextFile file, Delivery delivery, HmdTitle title) {
        this.file = file;
        this.delivery = delivery;
        this.measure = title.measure()
                .orElseGet(() -> delivery.measureOf(file, "has no title line that says what its figures are"));
        this.population = title.country().orElseGet(delivery::unnamedPopulation);
        title.date().ifPresent(delivery::dated);
        if (!title.text().isBlank() && title.date().isEmpty()) {
            delivery.note(file.name() + ": its title gives no date that can be read");
        }
    }

    /** Reads the file into the delivery, if it is one of the database's. */
    static boolean read(TextFile file, Delivery delivery) {
        List<String> top = file.text().lines().limit(MOST_TITLE_LINES).toList();
        for (int index = 0; index < top.size(); index++) {
            List<String> words = cellsOf(top.get(index).toLowerCase(Locale.ROOT));
            HmdTitle title =
                    new HmdTitle(String.join(" ", top.subList(0, index)).strip());
            boolean isHeader = words.equals(HEADER);
            if (isHeader || (title.isOfTheDatabase() && words.contains("year"))) {
                title.refusal().ifPresent(reason -> {
                    throw new InputException(file.at(1), reason);
                });
            }
            if (isHeader) {
                new HmdReader(file, delivery, title).readRows(index + 1);
                return true;
            }
        }
        return false;
    }

    private static List<String> cellsOf(String line) {
        return List.of(SPACE.split(line.replace('\u00A0', ' ').strip(), -1));
    }

    private void readRows(int headerLine) {
        List<Sheet.Row> rows = new ArrayList<>();
        List<String> lines = file.text().lines().toList();
        for (int index = headerLine; index < lines.size(); index++) {
            if (!lines.get(index).isBlank()) {
                rows.add(new Sheet.Row(index + 1, cellsOf(lines.get(index))));
            }
        }
        if (rows.isEmpty()) {
            throw new InputException(file.name(), "has a header, but no rows");
        }
        Sheet sheet = RowFilter.apply(
                new Sheet(file, ' ', HEADER, rows), delivery.options().where());
        DecimalMark mark = Objects.requireNonNullElse(delivery.options().decimalMark(), DecimalMark.POINT);
        for (Sheet.Row row : sheet.rows()) {
            delivery.problems().attempt(() -> file.at(row.line()), () -> readRow(row, mark));
        }
        delivery.problems().throwIfAny();
    }

    private void readRow(Sheet.Row row, DecimalMark mark) {
        if (row.cells().size() != HEADER.size()) {
            throw new IllegalArgumentException("has " + row.cells().size() + " cells, not year, age, female, male "
                    + "and total; the file may have been cut short");
        }
        String label = row.cell(0);
        if (label.matches("\\d{4}-\\d{4}")) {
            throw new InputException(file.at(row.line()), HmdTitle.SEVERAL_YEARS);
        }
        // Where the territory changes, 1959- closes 1958 on the old one, and 1959+ opens 1959 on the new.
        boolean marked = measure == Measure.POPULATION && (label.endsWith("-") || label.endsWith("+"));
        boolean closes = marked && label.endsWith("-");
        int year = Labels.year(marked ? label.substring(0, label.length() - 1) : label) - (closes ? 1 : 0);
        Measure held = closes ? Measure.YEAR_END_POPULATION : measure;
        Ages ages = Labels.ages(row.cell(1));
        add(SeriesKey.of(held, Sex.FEMALE, year), Labels.figure(ages, row.cell(2), mark), row);
        add(SeriesKey.of(held, Sex.MALE, year), Labels.figure(ages, row.cell(3), mark), row);
    }

    private void add(SeriesKey key, Figure figure, Sheet.Row row) {
        delivery.add(population, key, new Delivery.Entry(figure, file, row.line(), Map.of(), false));
    }
}
