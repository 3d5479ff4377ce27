package dev.graunt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.graunt.format.Json;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command's result: named columns, and rows of numbers, flags, labels and nulls. */
final class Rows {
    /** How rows are written. */
    enum Format {
        TABLE,
        CSV,
        JSON
    }

    /** The {@code --format} option. */
    static final class Choice {
        @Option(
                names = "--format",
                paramLabel = "table|csv|json",
                description = "How to write the result (default: table).")
        Format format = Format.TABLE;
    }

    private static final MathContext READABLE = new MathContext(6);

    private final List<String> columns;
    private final List<List<@Nullable Object>> rows = new ArrayList<>();
    private final Set<String> percentages = new HashSet<>();

    /** Takes the columns as a CSV header gives them. */
    Rows(String columns) {
        this.columns = List.of(columns.split(",", -1));
    }

    /** Shows these columns to people as percentages. CSV and JSON keep fractions. */
    Rows inPercent(String... names) {
        percentages.addAll(List.of(names));
        return this;
    }

    void add(@Nullable Object... cells) {
        if (cells.length != columns.size()) {
            throw new IllegalArgumentException(cells.length + " cells for the columns " + columns);
        }
        rows.add(Arrays.asList(cells));
    }

    void write(PrintWriter out, Format format) {
        switch (format) {
            case TABLE -> writeTable(out);
            case CSV -> writeCsv(out);
            case JSON -> writeJson(out);
        }
        out.flush();
    }

    /** As a CSV file. */
    void save(Path file) {
        StringWriter text = new StringWriter();
        write(new PrintWriter(text), Format.CSV);
        Terminal.save(file, text.toString().getBytes(UTF_8));
    }

    private void writeCsv(PrintWriter out) {
        CsvWriter csv = CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .bufferSize(0)
                .build(out);
        csv.writeRecord(columns);
        for (List<@Nullable Object> row : rows) {
            csv.writeRecord(row.stream().map(Rows::inCsv).toList());
        }
    }

    private static String inCsv(@Nullable Object cell) {
        if (cell instanceof Double number) {
            return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
        }
        // A spreadsheet would run text that begins like a formula.
        if (cell instanceof String text && !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0) {
            return "'" + text;
        }
        return text(cell, ";");
    }

    private void writeJson(PrintWriter out) {
        String before = "\n";
        out.print("[");
        for (List<@Nullable Object> row : rows) {
            Map<String, @Nullable Object> object = new LinkedHashMap<>();
            IntStream.range(0, columns.size()).forEach(i -> object.put(columns.get(i), row.get(i)));
            out.print(before + Json.write(object));
            before = ",\n";
        }
        out.print("\n]\n");
    }

    private void writeTable(PrintWriter out) {
        List<List<String>> lines = new ArrayList<>(List.of(columns));
        int[] widths = columns.stream().mapToInt(String::length).toArray();
        BitSet numeric = new BitSet();
        for (List<@Nullable Object> row : rows) {
            List<String> line = new ArrayList<>();
            for (int i = 0; i < widths.length; i++) {
                line.add(forPeople(columns.get(i), row.get(i)));
                widths[i] = Math.max(widths[i], line.get(i).length());
                numeric.set(i, numeric.get(i) || row.get(i) instanceof Number);
            }
            lines.add(line);
        }
        for (List<String> line : lines) {
            StringBuilder text = new StringBuilder();
            for (int i = 0; i < widths.length; i++) {
                String padding = " ".repeat(widths[i] - line.get(i).length());
                text.append(numeric.get(i) ? padding + line.get(i) : line.get(i) + padding)
                        .append("  ");
            }
            out.print(text.toString().stripTrailing() + "\n");
        }
    }

    private String forPeople(String column, @Nullable Object cell) {
        if (!(cell instanceof Double number)) {
            return Terminal.printable(text(cell, ", "));
        }
        if (percentages.contains(column)) {
            return Story.percent(number);
        }
        BigDecimal exact = BigDecimal.valueOf(number);
        BigDecimal rounded =
                Math.abs(number) >= 1000 ? exact.setScale(2, RoundingMode.HALF_EVEN) : exact.round(READABLE);
        return rounded.stripTrailingZeros().toPlainString();
    }

    private static String text(@Nullable Object cell, String between) {
        if (cell instanceof List<?> items) {
            return items.stream().map(String::valueOf).collect(Collectors.joining(between));
        }
        return cell == null ? "" : cell.toString();
    }
}
