package dev.graunt.format.sheet;

import dev.graunt.format.InputException;
import java.math.BigDecimal;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a table's numbers. It looks for the decimal mark only when one of them needs it. */
public final class NumberStyle {
    private static final int MOST_EXACT_DIGITS = 15;

    private final Sheet sheet;
    private final Function<Row, Stream<String>> numbers;
    private @Nullable DecimalMark mark;

    /**
     * Learns nothing yet.
     *
     * @param given the mark, where the user or the source fixes it
     * @param numbers a row's cells that hold numbers
     */
    public NumberStyle(Sheet sheet, @Nullable DecimalMark given, Function<Row, Stream<String>> numbers) {
        this.sheet = sheet;
        this.mark = given;
        this.numbers = numbers;
    }

    public double parse(String text) {
        if (isWhole(text)) {
            return (double) Long.parseLong(text);
        }
        if (mark == null) {
            mark = InputException.at(
                    sheet.name(),
                    () -> sheet.scan(rows -> DecimalMark.detect(rows.flatMap(numbers), sheet.separator())));
        }
        return mark.parse(text);
    }

    private static boolean isWhole(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return !text.isEmpty() && text.length() <= MOST_EXACT_DIGITS;
    }

    /** Multiplies by a power of ten in decimal, so that 10.8 per 1,000 is the very number that 0.0108 is. */
    public static double shifted(double value, int places) {
        return places == 0 || !Double.isFinite(value)
                ? value
                : BigDecimal.valueOf(value).movePointRight(places).doubleValue();
    }
}
