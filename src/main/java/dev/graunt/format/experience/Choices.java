package dev.graunt.format.experience;

import dev.graunt.format.sheet.Row;
import dev.graunt.format.sheet.Sheet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The values that a column takes, for a message that asks the user to choose. */
record Choices(Dimension dimension, Set<String> values) {
    private static final int MOST_SHOWN = 60;

    static List<Choices> of(Sheet sheet, Predicate<Row> kept, List<Dimension> dimensions) {
        List<Choices> all = dimensions.stream()
                .map(dimension -> new Choices(dimension, new LinkedHashSet<>()))
                .toList();
        sheet.forEach(row -> {
            if (kept.test(row)) {
                all.stream()
                        .filter(one -> one.values().size() <= MOST_SHOWN)
                        .forEach(one -> one.values().add(one.dimension().value(row)));
            }
        });
        return all;
    }

    String listed() {
        return values.stream().limit(MOST_SHOWN).map(value -> "'" + value + "'").collect(Collectors.joining(", "))
                + (values.size() > MOST_SHOWN ? " and more" : "");
    }

    /** The remedy for a column that divides the population. */
    String question() {
        String name = dimension.name();
        return "'" + name + "' divides the figures further. Pick one value, as in --where '" + name + "="
                + values.iterator().next() + "', or make sub-populations of all with --by '" + name
                + "'. The choices are " + listed();
    }
}
