package dev.graunt.format.experience;

import dev.graunt.actuarial.experience.Ids;
import dev.graunt.actuarial.experience.Measure;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.format.InputException;
import dev.graunt.format.experience.PlainColumns.Figures;
import dev.graunt.format.experience.PlainColumns.Role;
import dev.graunt.format.sheet.Grid;
import dev.graunt.format.sheet.NumberStyle;
import dev.graunt.format.sheet.Row;
import dev.graunt.format.sheet.Sheet;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a plain table: long, with a value in each row; with a column for each measure or sex; or a grid of ages by
 * years. The ONS's tables are such tables, with much in their {@link Caption}.
 */
final class PlainTableReader implements SourceTable {

    private static final Set<String> YES = Set.of("true", "yes", "1");

    private final Sheet sheet;
    private final PlainColumns columns;
    private final Caption caption;
    private final Delivery delivery;
    private final NumberStyle numbers;
    private final @Nullable Measure onlyMeasure;
    private final @Nullable Sex onlySex;
    private final Memo<String> ids =
            new Memo<>(label -> label.contains(" ") ? Countries.named(label) : Ids.check(label));
    private final Memo<Sex> sexes = new Memo<>(this::sex);
    private final Memo<Span> spans = new Memo<>(Span::parse);
    private final Memo<AgeLabel> ages = new Memo<>(AgeLabel::of);
    private final Memo<Measure> measures =
            new Memo<>(label -> Labels.measure(label).orElseGet(() -> Measure.parse(label)));
    private final Memo<String> causes = new Memo<>(label ->
            Labels.word(label).matches("|all|(total)?allcauses?(ofdeath)?|total") ? SeriesKey.ALL_CAUSES : label);
    private long firstNote = Long.MAX_VALUE;

    private PlainTableReader(Sheet sheet, Delivery delivery) {
        this.sheet = sheet;
        this.delivery = delivery;
        ReadOptions options = delivery.options();
        columns = new PlainColumns(sheet, inOurWords(sheet.header(), options));
        caption = Caption.of(sheet);
        List<Figures> figures = columns.figures();
        if (figures.isEmpty()) {
            throw new InputException(
                    sheet.name(),
                    "has no column of figures; name one deaths, exposure, population, central-rate or ratio, or "
                            + "say which it is, as in --column deaths=HEADING");
        }
        numbers = new NumberStyle(
                sheet, options.decimalMark(), row -> figures.stream().map(one -> row.cell(one.column())));
        boolean needsMeasure = !columns.has(Role.MEASURE) && figures.stream().anyMatch(one -> one.measure() == null);
        onlyMeasure = needsMeasure ? onlyMeasure() : null;
        if (caption.inThousands()
                && (columns.has(Role.MEASURE)
                        || figures.stream().map(Figures::measure).distinct().count() > 1)) {
            throw new InputException(
                    sheet.name(),
                    "its title speaks of thousands, and it has several measures; give the figures in full");
        }
        onlySex = caption.sex() != null ? caption.sex() : options.sex();
        if (onlySex == null && !columns.has(Role.SEX) && figures.stream().anyMatch(one -> one.sex() == null)) {
            throw new InputException(sheet.name(), "has no sex column; add one, or give --sex male, female or both");
        }
        figures.stream()
                .filter(one -> one.measure() == Measure.POPULATION)
                .findFirst()
                .ifPresent(one -> delivery.note(sheet.name()
                        + ": its population is taken as at 1 January; if it is at mid-year, give --column 'exposure="
                        + sheet.header().get(one.column()) + "'"));
    }

    private Measure onlyMeasure() {
        Measure titled = caption.measure();
        if (titled == null) {
            return delivery.measureOf(
                    sheet, "does not say what its figures are (probabilities of death belong in a basis's 'file')");
        }
        if (!delivery.options().holds().isEmpty()) {
            delivery.note(sheet.name() + ": holds " + titled
                    + ", as its title says; only --assume measure=... overrides that");
        }
        return delivery.stated(titled);
    }

    static Optional<SourceTable> open(Grid grid, Delivery delivery) {
        ReadOptions options = delivery.options();
        return grid.find(cells -> isHeader(cells, options))
                .map(sheet -> new PlainTableReader(withAssumed(sheet, options), delivery));
    }

    private static boolean isHeader(List<String> cells, ReadOptions options) {
        List<String> header = new ArrayList<>(inOurWords(cells, options));
        header.addAll(assumed(cells, options).keySet());
        // A title such as "Deaths by year and age" splits into such words too.
        boolean isSentence = cells.stream().anyMatch(cell -> cell.matches("(?i)by|and|of|at|per"));
        return !isSentence && cells.size() > 1 && PlainColumns.isHeader(header);
    }

    private static List<String> inOurWords(List<String> header, ReadOptions options) {
        return PlainColumns.withCorner(header.stream()
                .map(heading -> options.columns().entrySet().stream()
                        .filter(named -> named.getValue().strip().equalsIgnoreCase(heading))
                        .map(Map.Entry::getKey)
                        .findFirst()
                        .orElse(heading))
                .toList());
    }

    /** The columns that the user supplies, and that this header lacks. */
    private static Map<String, String> assumed(List<String> header, ReadOptions options) {
        List<Optional<Role>> present =
                inOurWords(header, options).stream().map(Role::of).toList();
        Map<String, String> assumed = new TreeMap<>(options.assumed());
        assumed.keySet().removeIf(name -> present.contains(Role.of(name)));
        return assumed;
    }

    private static Sheet withAssumed(Sheet sheet, ReadOptions options) {
        Map<String, String> assumed = assumed(sheet.header(), options);
        if (assumed.isEmpty()) {
            return sheet;
        }
        return sheet.reshaped(
                Stream.concat(assumed.keySet().stream(), inOurWords(sheet.header(), options).stream())
                        .toList(),
                rows -> rows.map(row -> row.isNote()
                        ? row
                        : new Row(
                                row.line(),
                                Stream.concat(assumed.values().stream(), row.cells().stream())
                                        .toList())));
    }

    @Override
    public String source() {
        return caption.source();
    }

    @Override
    public Sheet sheet() {
        return sheet;
    }

    @Override
    public List<Dimension> dimensions() {
        return columns.others();
    }

    @Override
    public boolean isOfficial() {
        return false;
    }

    @Override
    public boolean isData(Row row) {
        if (Dimension.isTotal(row.cell(0))
                && Stream.of(Role.SEX, Role.YEAR, Role.AGES)
                        .anyMatch(role -> columns.has(role) && cell(row, role).isEmpty())) {
            delivery.note(sheet.name() + ": left out a row of totals");
            return false;
        }
        if (row.isNote()) {
            firstNote = Math.min(firstNote, row.line());
            delivery.note(sheet.name() + ": left out the notes below the table");
            return false;
        }
        return true;
    }

    @Override
    public void read(Row row, Consumer<Observation> figures) {
        if (row.line() > firstNote) {
            throw new InputException(
                    sheet.grid().at(firstNote),
                    "text stands between the rows, and may head another table; remove it, or say it in a column");
        }
        String population = columns.has(Role.POPULATION) ? ids.of(cell(row, Role.POPULATION)) : caption.population();
        if (!cell(row, Role.REFERENCE).isEmpty()) {
            delivery.refer(
                    population == null ? delivery.unnamedPopulation() : population, ids.of(cell(row, Role.REFERENCE)));
        }
        boolean provisional = YES.contains(cell(row, Role.PROVISIONAL).toLowerCase(Locale.ROOT));
        for (Figures one : columns.figures()) {
            Measure measure = either(
                    one.measure(),
                    () -> columns.has(Role.MEASURE)
                            ? measures.of(cell(row, Role.MEASURE))
                            : Objects.requireNonNull(onlyMeasure));
            figures.accept(new Observation(
                    population,
                    either(
                            one.sex(),
                            () -> columns.has(Role.SEX)
                                    ? sexes.of(cell(row, Role.SEX))
                                    : Objects.requireNonNull(onlySex)),
                    span(row, either(one.year(), () -> spans.of(cell(row, Role.YEAR)))),
                    either(one.ages(), () -> ages.of(cell(row, Role.AGES))),
                    causes.of(cell(row, Role.CAUSE)),
                    measure,
                    Amount.of(row.cell(one.column()), numbers)
                            .shifted(one.shift() == 0 ? caption.shift(measure) : one.shift()),
                    provisional));
        }
    }

    private static <T> T either(@Nullable T fromHeading, Supplier<T> fromRow) {
        return fromHeading != null ? fromHeading : fromRow.get();
    }

    private String cell(Row row, Role role) {
        return row.cell(columns.column(role));
    }

    private Sex sex(String label) {
        return Optional.ofNullable(delivery.options().sexCodes().get(label))
                .or(() -> Optional.ofNullable(caption.sexCodes().get(label)))
                .orElseGet(() -> Labels.sex(label));
    }

    private Span span(Row row, Span year) {
        Role part = columns.has(Role.WEEK) ? Role.WEEK : columns.has(Role.MONTH) ? Role.MONTH : Role.QUARTER;
        if (!columns.has(part)) {
            return year;
        }
        if (!cell(row, part).matches("[QWM]?\\d{1,2}")) {
            throw new IllegalArgumentException("'" + cell(row, part) + "' is not the number of a "
                    + part.name().toLowerCase(Locale.ROOT));
        }
        int number = Integer.parseInt(cell(row, part).replaceFirst("\\D", ""));
        return switch (part) {
            case WEEK -> Span.week(year.first().getYear(), number);
            case MONTH -> Span.month(year.first().getYear(), number);
            default -> Span.quarter(year.first().getYear(), number);
        };
    }
}
