package dev.graunt.format.experience;

import dev.graunt.format.InputException;
import dev.graunt.format.sheet.Row;
import dev.graunt.format.sheet.Sheet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One pass over a recognised table: picks rows, names their populations, and hands their figures to the delivery. */
final class TableScan {
    private final SourceTable table;
    private final Sheet sheet;
    private final Delivery delivery;
    private final RowFilter filter;
    private final List<Dimension> by = new ArrayList<>();
    private final List<Dimension> others;
    private final boolean isSelection;
    private final PartsOfYears parts = new PartsOfYears();
    private final Map<List<String>, Optional<String>> ids = new HashMap<>();
    private @Nullable List<String> firstValues;
    private long rows;
    private long badRows;
    private long byAge;
    private long forAllAges;

    TableScan(SourceTable table, Delivery delivery) {
        this.table = table;
        this.sheet = table.sheet();
        this.delivery = delivery;
        this.filter = new RowFilter(table, delivery);
        delivery.options().by().forEach(this::divideBy);
        this.isSelection = by.stream().anyMatch(table::isSelection);
        this.others =
                table.dimensions().stream().filter(one -> !by.contains(one)).toList();
    }

    private void divideBy(String name) {
        Optional<Dimension> named = RowFilter.find(table, name);
        if (named.isEmpty()) {
            delivery.columnsAsked().lacking("--by", name, sheet);
            return;
        }
        int column = named.get().column();
        by.add(table.dimensions().stream()
                .filter(one -> one.column() == column || one.codeColumn() == column)
                .findFirst()
                .orElseThrow(() -> new InputException(
                        sheet.name(), "its figures are already kept apart by '" + name + "'; leave out --by")));
        delivery.columnsAsked().found(name);
    }

    void run() {
        try {
            sheet.forEach(this::take);
        } catch (Delivery.FurtherDimension found) {
            throw new InputException(Choices.of(sheet, this::isKept, others).stream()
                    .filter(choices -> choices.values().size() > 1
                            && (table.isOfficial()
                                    || found.columns()
                                            .contains(choices.dimension().name())))
                    .sorted(Comparator.comparingInt(choices -> choices.values().size()))
                    .map(choices -> sheet.name() + ": " + choices.question())
                    .toList());
        }
        if (rows == 0) {
            throw filter.noRows();
        }
        parts.finish(sheet.name(), delivery);
        if (byAge == 0 && badRows == 0) {
            throw new InputException(
                    sheet.name(),
                    forAllAges > 0
                            ? "has totals for all ages only; download it by age"
                            : "has no deaths, populations or death rates of a whole year"
                                    + (filter.filtersFigures() ? " that meet --where" : ""));
        }
        if (forAllAges > 0) {
            delivery.note(sheet.name() + ": left out the totals over all ages");
        }
        List<String> unused = others.stream()
                .map(Dimension::name)
                .filter(name -> delivery.options().where().keySet().stream().noneMatch(name::equalsIgnoreCase))
                .toList();
        if (!table.isOfficial() && !unused.isEmpty()) {
            delivery.note(sheet.name() + ": left out the columns " + String.join(", ", unused));
        }
    }

    private boolean isKept(Row row) {
        return table.isData(row) && filter.keeps(row);
    }

    private void take(Row row) {
        if (!table.isData(row)) {
            return;
        }
        try {
            // Before the filter: a row whose cells have shifted would otherwise drop out unseen.
            sheet.checkWidth(row);
            if (filter.keeps(row)) {
                rows++;
                List<String> values = values(others, row);
                Delivery.Origin origin =
                        new Delivery.Origin(table, row.line(), table.isOfficial() ? checked(values) : named(values));
                table.read(row, figure -> add(figure, row, origin));
            }
        } catch (IllegalArgumentException e) {
            rows++;
            badRows++;
            delivery.problems().add(sheet.at(row), String.valueOf(e.getMessage()));
        }
    }

    private static List<String> values(List<Dimension> dimensions, Row row) {
        List<String> values = new ArrayList<>(dimensions.size());
        dimensions.forEach(dimension -> values.add(dimension.value(row)));
        return values;
    }

    /** An office's dimension must have been settled by an option, or have one value only. */
    private Map<String, String> checked(List<String> values) {
        if (firstValues == null) {
            firstValues = values;
        } else if (!firstValues.equals(values)) {
            throw new Delivery.FurtherDimension(List.of());
        }
        return Map.of();
    }

    private Map<String, String> named(List<String> values) {
        Map<String, String> cells = new HashMap<>();
        IntStream.range(0, values.size()).forEach(i -> cells.put(others.get(i).name(), values.get(i)));
        return Map.copyOf(cells);
    }

    private void add(Observation figure, Row row, Delivery.Origin origin) {
        if (!filter.keeps(figure)) {
            return;
        }
        List<String> key = values(by, row);
        key.add(Objects.requireNonNullElse(figure.population(), ""));
        Optional<String> population = ids.computeIfAbsent(key, unused -> populationOf(figure, row));
        if (population.isEmpty()) {
            return;
        }
        if (figure.ages() == AgeLabel.Special.ALL) {
            forAllAges++;
        } else {
            byAge++;
        }
        if (figure.span().isYear()) {
            delivery.add(
                    Delivery.Cell.of(
                            population.get(), figure, figure.span().first().getYear()),
                    new Delivery.Entry(figure.amount(), origin, figure.provisional()));
        } else {
            parts.add(population.get(), figure, origin);
        }
    }

    /** Empty for a row that totals some of the {@code --by} columns and not others. */
    private Optional<String> populationOf(Observation figure, Row row) {
        // A part of a nation must not go in under the nation's id.
        List<String> picked = table.isOfficial()
                ? values(others, row).stream()
                        .filter(value -> !table.isWhole(value))
                        .toList()
                : List.of();
        String own = figure.population() == null ? null : SubPopulations.id(figure.population(), picked);
        if (by.isEmpty()) {
            return Optional.of(own == null ? delivery.unnamedPopulation() : own);
        }
        List<String> values = values(by, row);
        long totals = values.stream().filter(table::isWhole).count();
        String stem = delivery.subPopulations().whole(own);
        boolean needsOwnId =
                isSelection && stem.equals(own) && delivery.options().reference() == null;
        String whole = needsOwnId ? SubPopulations.id(stem, List.of("selection")) : stem;
        if (needsOwnId) {
            delivery.note(sheet.name() + ": may hold only some parts of '" + stem + "', so their sum is called '"
                    + whole + "'; --reference gives it another id");
        }
        if (totals == 0) {
            return Optional.of(delivery.subPopulations().part(stem, whole, values));
        }
        return totals == values.size() ? Optional.of(whole) : Optional.empty();
    }
}
