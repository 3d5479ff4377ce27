package dev.graunt.format.sheet;

import dev.graunt.format.TextFile;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One sheet of a workbook, with its cells as text. */
final class WorkbookGrid extends Grid {
    private static final char NO_SEPARATOR = ',';
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|\\\\.|General");
    private static final Pattern DATE_PART = Pattern.compile("[dmyDMY]");
    private static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);
    private static final int LAST_DAY = 2_958_465;

    private final String tab;
    private final Supplier<Stream<Row>> rows;
    private final List<WorkbookGrid> book;
    private @Nullable List<Row> top;

    /** Joins the list of its workbook's sheets. */
    static void add(List<WorkbookGrid> book, String file, String tab, Supplier<Stream<Row>> rows) {
        book.add(new WorkbookGrid(book, file, tab, rows));
    }

    private WorkbookGrid(List<WorkbookGrid> book, String file, String tab, Supplier<Stream<Row>> rows) {
        super(file + "[" + tab + "]");
        this.book = book;
        this.tab = tab;
        this.rows = rows;
    }

    /** A number as text that no decimal mark can misread; or the date that its format makes of it. */
    static String text(double number, @Nullable String format) {
        boolean isDate = format != null
                && DATE_PART.matcher(LITERALS.matcher(format).replaceAll("")).find();
        if (isDate && number >= 0 && number <= LAST_DAY) {
            return DAY_ZERO.plusDays((long) number).toString();
        }
        BigDecimal decimal = BigDecimal.valueOf(number).stripTrailingZeros();
        // 1.234 could pass for a thousand, and 1.2340 cannot.
        return decimal.toPlainString() + (decimal.scale() == 3 ? "0" : "");
    }

    @Override
    public String tab() {
        return tab;
    }

    @Override
    public List<String> notes() {
        return book.stream()
                .flatMap(sheet -> sheet.top(NO_SEPARATOR).stream())
                .map(row -> String.join(", ", row.filled()))
                .toList();
    }

    @Override
    public Optional<TextFile> textStartingWith(char first) {
        return Optional.empty();
    }

    @Override
    public boolean isEncodingGuessed() {
        return false;
    }

    @Override
    List<Character> separators() {
        return List.of(NO_SEPARATOR);
    }

    @Override
    List<Row> top(char separator) {
        if (top == null) {
            try (Stream<Row> all = guarded(0, separator)) {
                top = all.limit(MOST_TITLE_ROWS).toList();
            }
        }
        return top;
    }

    @Override
    Stream<Row> rowsAfter(long line, char separator) {
        return rows.get().filter(row -> row.line() > line);
    }
}
