package dev.graunt.format.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import dev.graunt.actuarial.projection.MortalityTable;
import java.math.BigDecimal;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;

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
}
