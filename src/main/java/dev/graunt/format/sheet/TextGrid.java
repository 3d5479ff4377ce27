package dev.graunt.format.sheet;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import dev.graunt.format.Encoding;
import dev.graunt.format.InputFile;
import dev.graunt.format.TextFile;
import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A delimited file, which is streamed anew for each pass. */
final class TextGrid extends Grid {
    private static final int HEAD_CHARACTERS = 1 << 18;
    private static final Pattern WHITE_SPACE = Pattern.compile("[\\s\u00A0]+");

    private final InputFile file;
    private final Encoding encoding;
    private final Progress progress;
    private final List<String> head;
    private final Map<Character, List<Row>> tops = new HashMap<>();

    TextGrid(InputFile file, @Nullable Charset codePage, Progress progress) {
        super(file.name());
        this.file = file;
        this.encoding = Encoding.of(file, codePage);
        this.progress = progress;
        this.head = new String(file.start(HEAD_CHARACTERS), encoding.charset())
                .replace("\uFEFF", "")
                .lines()
                .limit(MOST_TITLE_ROWS)
                .toList();
    }

    boolean isEmpty() {
        return head.size() < MOST_TITLE_ROWS && head.stream().allMatch(String::isBlank);
    }

    @Override
    public String tab() {
        return "";
    }

    @Override
    public List<String> notes() {
        return head;
    }

    @Override
    public Optional<TextFile> textStartingWith(char first) {
        boolean starts = String.join("", head).stripLeading().startsWith(String.valueOf(first));
        return starts ? Optional.of(TextFile.read(file)) : Optional.empty();
    }

    @Override
    public boolean isEncodingGuessed() {
        return encoding.guessed();
    }

    @Override
    List<Character> separators() {
        return List.of(',', ';', '\t', '|', SPACES);
    }

    /** Each line by itself, so that a stray quote in a title cannot swallow the header. */
    @Override
    List<Row> top(char separator) {
        return tops.computeIfAbsent(
                separator,
                unused -> IntStream.range(0, head.size())
                        .boxed()
                        .flatMap(index -> topRow(index, separator).stream())
                        .filter(row -> !row.isBlank())
                        .toList());
    }

    private Optional<Row> topRow(int index, char separator) {
        try {
            return parse(new BufferedReader(new StringReader(head.get(index))), separator, index)
                    .findFirst();
        } catch (CsvParseException e) {
            // The separator is not the file's, or the line is no header.
            return Optional.empty();
        }
    }

    @Override
    Stream<Row> rowsAfter(long line, char separator) {
        try {
            BufferedReader text =
                    new BufferedReader(new Cleaned(new InputStreamReader(file.open(), encoding.charset())), 1 << 16);
            for (long skipped = 0; skipped < line; skipped++) {
                text.readLine();
            }
            return parse(text, separator, line).onClose(() -> close(text));
        } catch (IOException e) {
            throw InputFile.unreadable(name(), e);
        }
    }

    private static Stream<Row> parse(BufferedReader text, char separator, long linesBefore) {
        boolean spaced = separator == SPACES;
        return CsvReader.builder()
                .fieldSeparator(spaced ? '\0' : separator)
                .quoteCharacter(spaced ? '\1' : '"')
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .trimWhitespacesAroundQuotes(true)
                .ofCsvRecord(text)
                .stream()
                .map(record -> Row.trimmed(
                        linesBefore + record.getStartingLineNumber(),
                        spaced ? words(record.getField(0)) : record.getFields()));
    }

    private static List<String> words(String line) {
        return WHITE_SPACE.splitAsStream(line).filter(word -> !word.isEmpty()).toList();
    }

    private static void close(Reader text) {
        try {
            text.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Drops byte-order marks and DOS's Ctrl-Z, and tells how far it has come. */
    private final class Cleaned extends FilterReader {
        private long done;

        Cleaned(Reader text) {
            super(text);
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            int end = offset;
            while (end == offset) {
                int count = in.read(buffer, offset, length);
                if (count <= 0) {
                    return count;
                }
                for (int i = offset; i < offset + count; i++) {
                    if (buffer[i] != '\uFEFF' && buffer[i] != '\u001A') {
                        buffer[end++] = buffer[i];
                    }
                }
                done += count;
            }
            progress.at(name(), done, encoding.characters());
            return end - offset;
        }
    }
}
