package dev.graunt.format.sheet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** One row of trimmed cells, with the line that it starts on, counted from 1. */
public record Row(long line, List<String> cells) {
    private static final Pattern NOTE =
            Pattern.compile("(?is)(source|note|footnote|©|\\*|\\[|\\d+[.)] ).*|\\S+ \\S+ \\S+ .*");

    static Row trimmed(long line, List<String> raw) {
        String[] cells = new String[raw.size()];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = trimmed(raw.get(i));
        }
        return new Row(line, Arrays.asList(cells));
    }

    private static String trimmed(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            if (cell.charAt(i) >= '\u00A0') {
                return cell.replace('\u00A0', ' ')
                        .replace('\u202F', ' ')
                        .replace('\u2009', ' ')
                        .replace("\u200B", "")
                        .strip();
            }
        }
        return cell.strip();
    }

    /** A cell. One that a short row leaves out is empty, and so is that of the column -1, which a table lacks. */
    public String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    /** The same row, with one cell changed. */
    public Row with(int column, String cell) {
        List<String> changed = new ArrayList<>(cells);
        changed.set(column, cell);
        return new Row(line, changed);
    }

    /** The cells that hold anything. */
    public List<String> filled() {
        return cells.stream().filter(cell -> !cell.isEmpty()).toList();
    }

    /** Whether it is a line of prose, such as the source below a table. */
    public boolean isNote() {
        return cell(1).isEmpty()
                && filled().size() == 1
                && NOTE.matcher(cell(0)).matches();
    }

    boolean isBlank() {
        for (String cell : cells) {
            if (!cell.isEmpty()) {
                return false;
            }
        }
        return true;
    }
}
