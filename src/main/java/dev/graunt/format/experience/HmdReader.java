package dev.graunt.format.experience;

import dev.graunt.actuarial.experience.Measure;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.format.InputException;
import dev.graunt.format.sheet.Grid;
import dev.graunt.format.sheet.NumberStyle;
import dev.graunt.format.sheet.Row;
import dev.graunt.format.sheet.Sheet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the Human Mortality Database's period files of deaths, exposures, populations and death rates, by single
 * calendar year. The Total column is the sum of the other two, and is not read.
 */
final class HmdReader implements SourceTable {
    private static final List<String> HEADER = List.of("year", "age", "female", "male", "total");

    private final Sheet sheet;
    private final @Nullable String population;
    private final Measure measure;
    private final NumberStyle numbers;
    private final Memo<AgeLabel> ages = new Memo<>(AgeLabel::of);
    private final Memo<Span> years = new Memo<>(label -> Span.year(Labels.year(label)));

    private HmdReader(Sheet sheet, Delivery delivery, HmdTitle title) {
        this.sheet = sheet;
        this.measure = title.measure()
                .orElseGet(() -> delivery.measureOf(sheet, "has no title line that says what its figures are"));
        this.population = title.country().orElse(null);
        this.numbers =
                new NumberStyle(sheet, delivery.options().decimalMark(), row -> Stream.of(row.cell(2), row.cell(3)));
        title.date().ifPresent(delivery::dated);
        if (!title.text().isBlank() && title.date().isEmpty()) {
            delivery.note(sheet.name() + ": its title gives no date that can be read");
        }
    }

    static Optional<SourceTable> open(Grid grid, Delivery delivery) {
        Optional<Sheet> found = grid.find(cells -> cells.stream().anyMatch(cell -> cell.equalsIgnoreCase("year")));
        if (found.isEmpty()) {
            return Optional.empty();
        }
        Sheet sheet = found.get();
        HmdTitle title = new HmdTitle(String.join(" ", sheet.title()).strip());
        boolean hasItsColumns = sheet.header().stream()
                .filter(name -> !name.isEmpty())
                .map(Labels::word)
                .toList()
                .equals(HEADER);
        // With another title or other separators, the same columns are somebody's plain table.
        boolean isItsFile = title.isOfTheDatabase() || (hasItsColumns && sheet.separator() == ' ');
        if (isItsFile) {
            title.refusal().ifPresent(reason -> {
                throw new InputException(grid.at(1), reason);
            });
        }
        return isItsFile && hasItsColumns ? Optional.of(new HmdReader(sheet, delivery, title)) : Optional.empty();
    }

    @Override
    public String source() {
        return "Human Mortality Database";
    }

    @Override
    public Sheet sheet() {
        return sheet;
    }

    @Override
    public List<Dimension> dimensions() {
        return List.of();
    }

    @Override
    public void read(Row row, Consumer<Observation> figures) {
        String label = row.cell(0);
        if (label.length() == "1950-1954".length() && label.charAt(4) == '-') {
            throw new InputException(sheet.at(row), HmdTitle.SEVERAL_YEARS);
        }
        // Where the territory changes, 1959- closes 1958 on the old one, and 1959+ opens 1959 on the new.
        boolean marked = measure == Measure.POPULATION && (label.endsWith("-") || label.endsWith("+"));
        boolean closes = marked && label.endsWith("-");
        Span named = years.of(marked ? label.substring(0, label.length() - 1) : label);
        Span year = closes ? Span.year(named.first().getYear() - 1) : named;
        Measure held = closes ? Measure.YEAR_END_POPULATION : measure;
        for (Sex sex : List.of(Sex.FEMALE, Sex.MALE)) {
            Amount amount = Amount.of(row.cell(sex == Sex.FEMALE ? 2 : 3), numbers);
            figures.accept(new Observation(
                    population, sex, year, ages.of(row.cell(1)), SeriesKey.ALL_CAUSES, held, amount, false));
        }
    }
}
