package dev.graunt.format.experience;

import dev.graunt.format.sheet.Row;
import dev.graunt.format.sheet.Sheet;
import java.util.regex.Pattern;

/**
 * A column that may divide a population further, such as race, province or decile.
 *
 * @param codeColumn another column that says the same in other words, or -1
 */
record Dimension(String name, int column, int codeColumn) {
    private static final Pattern TOTAL = Pattern.compile(
            "(?i)(grand )?total\\b.*|all( (?!other).*)?|both( .*)?|overall|combined|tous\\b.*|toutes\\b.*");

    static Dimension of(Sheet sheet, int column) {
        return new Dimension(sheet.header().get(column), column, -1);
    }

    /** Whether a value stands for all of the others together. */
    static boolean isTotal(String value) {
        return TOTAL.matcher(value).matches();
    }

    String value(Row row) {
        return row.cell(column);
    }

    boolean isCalled(String other) {
        return Labels.word(name).equals(Labels.word(other));
    }

    /** Whether the row has this value or this code. Statistics Canada's places are known without their qualifier. */
    boolean has(Row row, String wanted) {
        String cell = row.cell(column);
        return cell.equalsIgnoreCase(wanted)
                || (codeColumn >= 0 && row.cell(codeColumn).equalsIgnoreCase(wanted))
                || (wanted.regionMatches(true, 0, cell, 0, cell.length())
                        && (wanted.startsWith(", place of", cell.length())
                                || wanted.startsWith(", lieu d", cell.length())));
    }
}
