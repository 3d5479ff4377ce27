package dev.graunt.format.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.format.InputException;
import dev.graunt.format.Problems;
import dev.graunt.format.TextFile;
import dev.graunt.format.csv.DecimalMark;
import dev.graunt.format.csv.Sheet;
import java.math.BigDecimal;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * The long CSV, whose bytes are what a table's hash is taken of: the header {@code sex,age,year,q}; rows by sex (male
 * first), then year, then age; q with all ten decimals; every line ending in LF.
 */
public final class TableCsv {
    private static final List<String> HEADER = List.of("sex", "age", "year", "q");

    private static final long UNITS = 10_000_000_000L;

    private TableCsv() {}

    public static byte[] write(MortalityTable table) {
        StringBuilder csv = new StringBuilder(String.join(",", HEADER)).append('\n');
        for (Sex sex : table.sexes()) {
            String label = sex.toString();
            for (int year = table.years().first(); year <= table.years().last(); year++) {
                for (int age = table.firstAge(); age <= DeathProbabilities.LAST_AGE; age++) {
                    csv.append(label)
                            .append(',')
                            .append(age)
                            .append(',')
                            .append(year)
                            .append(',');
                    appendDecimal(csv, table.q(sex, age, year));
                }
            }
        }
        return csv.toString().getBytes(UTF_8);
    }

    /** Ten decimals and the line's end. The digits of 1 + q have the leading zeros that those of q lack. */
    private static void appendDecimal(StringBuilder csv, double q) {
        long units = Math.round(q * UNITS);
        csv.append(units / UNITS);
        int point = csv.length();
        csv.append(UNITS + units % UNITS).append('\n').setCharAt(point, '.');
    }

    /** The SHA-256 of the long CSV, in lower-case hexadecimal. */
    public static String sha256(MortalityTable table) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(write(table)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }

    /** A table's q with exactly its ten decimals. */
    static BigDecimal decimal(double q) {
        return BigDecimal.valueOf(Math.round(q * UNITS), MortalityTable.DECIMALS);
    }

    /** Reads the rows in any order. In every year, each age must be there, up to 120 or to a q of 1. */
    static MortalityTable read(TextFile file) {
        Sheet sheet = Sheet.find(file, cells -> lowerCase(cells).containsAll(HEADER))
                .filter(found -> !found.rows().isEmpty())
                .orElseThrow(() -> new InputException(file.name(), "is not a table with rows under sex,age,year,q"));
        List<Integer> columns =
                HEADER.stream().map(lowerCase(sheet.header())::indexOf).toList();
        DecimalMark mark = InputException.at(
                file.name(),
                () -> DecimalMark.detect(
                        sheet.rows().stream().map(row -> row.cell(columns.get(3))), sheet.separator()));
        Map<Position, Double> rates = new HashMap<>();
        Problems problems = new Problems();
        for (Sheet.Row row : sheet.rows()) {
            problems.attempt(() -> file.at(row.line()), () -> {
                sheet.checkWidth(row);
                readRow(columns.stream().map(row::cell).toList(), mark, rates);
            });
        }
        problems.throwIfAny();
        return assemble(file, rates);
    }

    private static void readRow(List<String> cells, DecimalMark mark, Map<Position, Double> rates) {
        Ages age = Ages.parse(cells.get(1));
        Years year = Years.parse(cells.get(2));
        double q = mark.parse(cells.get(3));
        if (!age.isSingle() || age.first() > DeathProbabilities.LAST_AGE || year.first() != year.last()) {
            throw new IllegalArgumentException("a table has one row for each single year and each age up to 120");
        }
        if (q < 0 || q > 1) {
            throw new IllegalArgumentException("q is " + cells.get(3) + "; give a probability between 0 and 1");
        }
        Position position = new Position(Sex.parse(cells.get(0).toLowerCase(Locale.ROOT)), age.first(), year.first());
        Double earlier = rates.put(position, q);
        if (earlier != null && earlier != q) {
            throw new IllegalArgumentException(position + " is " + q + " here, and " + earlier + " before; keep one");
        }
    }

    private static MortalityTable assemble(TextFile file, Map<Position, Double> rates) {
        IntSummaryStatistics years =
                rates.keySet().stream().mapToInt(Position::year).summaryStatistics();
        int firstAge = rates.keySet().stream().mapToInt(Position::age).min().orElseThrow();
        Map<Sex, MortalityTable.Rates> bySex = new EnumMap<>(Sex.class);
        rates.keySet().stream()
                .map(Position::sex)
                .distinct()
                .forEach(sex -> bySex.put(sex, (age, year) -> {
                    Position position = new Position(sex, age, year);
                    // A table that closes early has q = 1 from there on.
                    if (!rates.containsKey(position)
                            && rates.getOrDefault(new Position(sex, age - 1, year), 0.0) == 1) {
                        rates.put(position, 1.0);
                    }
                    return Optional.ofNullable(rates.get(position))
                            .orElseThrow(() -> new InputException(file.name(), "has no row for " + position));
                }));
        return new MortalityTable(firstAge, new Years(years.getMin(), years.getMax()), bySex);
    }

    private static List<String> lowerCase(List<String> cells) {
        return cells.stream().map(cell -> cell.toLowerCase(Locale.ROOT)).toList();
    }

    private record Position(Sex sex, int age, int year) {
        @Override
        public String toString() {
            return sex + " q at age " + age + " in " + year;
        }
    }
}
