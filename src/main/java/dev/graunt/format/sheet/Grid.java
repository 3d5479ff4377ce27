package dev.graunt.format.sheet;

import dev.graunt.format.InputException;
import dev.graunt.format.InputFile;
import dev.graunt.format.Limits;
import dev.graunt.format.TextFile;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** A delimited file or one sheet of a workbook, before anyone knows which row is its header. */
public abstract sealed class Grid permits TextGrid, WorkbookGrid {
    static final int MOST_TITLE_ROWS = 100;

    /** Stands for runs of white space. */
    static final char SPACES = ' ';

    private final String name;

    Grid(String name) {
        this.name = name;
    }

    /** What messages call it: {@code deaths.csv}, {@code all.zip/deaths.csv} or {@code book.xlsx[Table 4]}. */
    public String name() {
        return name;
    }

    /** The place of a line or a row, as messages give it. */
    public String at(long line) {
        return name + ":" + line;
    }

    /** The name of a workbook's sheet; empty for a text file, whose name says nothing. */
    public abstract String tab();

    /** The first rows of all sheets of its workbook, or its own first lines, as text. Notes and keys stand there. */
    public abstract List<String> notes();

    /** The whole of a text file that begins with this character, as XML and JSON do. */
    public abstract Optional<TextFile> textStartingWith(char first);

    /** Whether its code page had to be guessed. */
    public abstract boolean isEncodingGuessed();

    abstract List<Character> separators();

    abstract List<Row> top(char separator);

    /** The rows below a line. The caller closes them. */
    abstract Stream<Row> rowsAfter(long line, char separator);

    /** Finds the separator and the header: the first row that the caller knows for one. */
    public Optional<Sheet> find(Predicate<List<String>> isHeader) {
        record Candidate(char separator, Row header) {}
        return separators().stream()
                .flatMap(separator -> top(separator).stream()
                        .filter(row -> !row.cell(0).startsWith("# ") && isHeader.test(row.cells()))
                        .limit(1)
                        .map(row -> new Candidate(separator, row)))
                // A label may hold commas or spaces, but the true separator parts more cells.
                .min(Comparator.comparingLong((Candidate one) -> one.header().line())
                        .thenComparingInt(one -> one.separator() == SPACES
                                ? 0
                                : -one.header().cells().size()))
                .map(found -> sheet(found.separator(), found.header()));
    }

    private Sheet sheet(char separator, Row header) {
        List<String> title = top(separator).stream()
                .filter(row -> row.line() < header.line())
                .map(row -> String.join(separator == SPACES ? " " : ", ", row.filled()))
                .toList();
        int width = header.cells().size();
        // Files that were joined end to end repeat their header.
        Predicate<Row> isData = row -> !row.cells().equals(header.cells()) && !isComment(row, width);
        return new Sheet(
                this,
                separator,
                title,
                header.cells(),
                () -> guarded(header.line(), separator).filter(isData));
    }

    /** A name may begin with # too, as the CDC's rankable causes do. */
    private static boolean isComment(Row row, int width) {
        return row.cell(0).startsWith("#")
                && (row.cell(0).startsWith("# ") || row.cells().size() < width);
    }

    /** Rows that are not blank. Whatever a parser throws at a damaged file becomes a refusal. */
    final Stream<Row> guarded(long afterLine, char separator) {
        Stream<Row> rows = parsing(afterLine, () -> rowsAfter(afterLine, separator));
        Iterator<Row> each = rows.iterator();
        Spliterator<Row> guarded = new Spliterators.AbstractSpliterator<>(Long.MAX_VALUE, Spliterator.ORDERED) {
            private long line = afterLine;
            private long cells;

            @Override
            public boolean tryAdvance(Consumer<? super Row> reader) {
                if (!parsing(line, each::hasNext)) {
                    return false;
                }
                Row row = parsing(line, each::next);
                line = row.line();
                cells += row.cells().size();
                if (cells > Limits.CELLS) {
                    throw new InputException(
                            name, "has more than the limit of " + Limits.CELLS + " cells; split it, as by year");
                }
                reader.accept(row);
                return true;
            }
        };
        return StreamSupport.stream(guarded, false)
                .filter(row -> !row.isBlank())
                .onClose(rows::close);
    }

    private <T> T parsing(long afterLine, Supplier<T> step) {
        try {
            return step.get();
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException e) {
            throw InputFile.unreadable(at(afterLine + 1), e);
        }
    }
}
