package dev.graunt.format.experience;

import dev.graunt.actuarial.experience.Measure;
import dev.graunt.format.InputException;
import dev.graunt.format.sheet.Row;
import dev.graunt.format.sheet.Sheet;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Applies {@code --where COLUMN=VALUE} to one table. */
final class RowFilter {
    private record Condition(Dimension dimension, String value) {}

    private final SourceTable table;
    private final List<Condition> conditions = new ArrayList<>();
    private Predicate<Observation> keeps = figure -> true;
    private boolean filtersFigures;

    RowFilter(SourceTable table, Delivery delivery) {
        this.table = table;
        delivery.options().where().forEach((name, given) -> {
            String value = given.strip();
            Optional<Dimension> dimension = find(table, name);
            dimension.ifPresent(found -> conditions.add(new Condition(found, value)));
            if (dimension.isPresent() || filterFigures(name, value)) {
                delivery.columnsAsked().found(name);
            } else {
                delivery.columnsAsked().lacking("--where", name, table.sheet());
            }
        });
    }

    /** The column of this name. One spelt exactly so comes first, since {@code sex} and {@code Sex} may be two. */
    static Optional<Dimension> find(SourceTable table, String name) {
        Sheet sheet = table.sheet();
        List<Dimension> all = new ArrayList<>(table.dimensions());
        all.addAll(table.aliases());
        IntStream.range(0, sheet.header().size()).forEach(column -> all.add(Dimension.of(sheet, column)));
        return all.stream()
                .filter(one -> one.name().equals(name))
                .findFirst()
                .or(() -> all.stream().filter(one -> one.isCalled(name)).findFirst());
    }

    /** A grid has no column for what runs across it, and sources have their own words for the rest. */
    private boolean filterFigures(String name, String value) {
        Optional<Predicate<Observation>> test = InputException.at("--where " + name, () -> switch (Labels.word(name)) {
            case "year" ->
                Optional.of(equalTo(
                        Labels.year(value), figure -> figure.span().last().getYear()));
            case "sex" -> Optional.of(equalTo(Labels.sex(value), Observation::sex));
            case "age", "ages" -> Optional.of(equalTo(AgeLabel.of(value), Observation::ages));
            case "measure" -> Optional.of(equalTo(Measure.parse(value), Observation::measure));
            default -> Optional.empty();
        });
        test.ifPresent(one -> keeps = keeps.and(one));
        filtersFigures |= test.isPresent();
        return test.isPresent();
    }

    private static Predicate<Observation> equalTo(Object wanted, Function<Observation, Object> part) {
        return figure -> part.apply(figure).equals(wanted);
    }

    boolean keeps(Row row) {
        for (Condition condition : conditions) {
            if (!condition.dimension().has(row, condition.value())) {
                return false;
            }
        }
        return true;
    }

    boolean keeps(Observation figure) {
        return keeps.test(figure);
    }

    boolean filtersFigures() {
        return filtersFigures;
    }

    /** Says why no row was kept. */
    InputException noRows() {
        Predicate<Row> kept = table::isData;
        for (Condition condition : conditions) {
            Predicate<Row> before = kept;
            Predicate<Row> after = before.and(row -> condition.dimension().has(row, condition.value()));
            if (table.sheet().scan(rows -> rows.noneMatch(after))) {
                return new InputException(
                        table.sheet().name(),
                        "no row has " + condition.dimension().name() + "=" + condition.value() + "; the choices are "
                                + Choices.of(table.sheet(), before, List.of(condition.dimension()))
                                        .get(0)
                                        .listed());
            }
            kept = after;
        }
        return new InputException(table.sheet().name(), "has a header, but no rows");
    }
}
