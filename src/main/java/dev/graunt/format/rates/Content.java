package dev.graunt.format.rates;

import java.util.regex.Pattern;

/** What a file of given rates is wanted for. */
enum Content {
    PROBABILITIES("q", "qx|probability|probabilityofdeath|mortalityrate"),
    IMPROVEMENT("improvement", "improvementrate|r|aa");

    private final String usualColumn;
    private final Pattern columns;

    Content(String usualColumn, String otherColumns) {
        this.usualColumn = usualColumn;
        this.columns = Pattern.compile(usualColumn + "|" + otherColumns + "|rate|value");
    }

    String usualColumn() {
        return usualColumn;
    }

    boolean isHeldBy(String column) {
        return columns.matcher(column).matches();
    }
}
