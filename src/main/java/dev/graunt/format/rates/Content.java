package dev.graunt.format.rates;

import java.util.Set;

/** What a file of given rates is wanted for. */
enum Content {
    PROBABILITIES("q", Set.of("q", "qx", "probability", "probabilityofdeath", "mortalityrate")),
    IMPROVEMENT("improvement", Set.of("improvement", "improvementrate", "r", "aa"));

    private final String usualColumn;
    private final Set<String> columns;

    Content(String usualColumn, Set<String> columns) {
        this.usualColumn = usualColumn;
        this.columns = columns;
    }

    String usualColumn() {
        return usualColumn;
    }

    boolean isHeldBy(String column) {
        return columns.contains(column) || column.equals("rate") || column.equals("value");
    }
}
