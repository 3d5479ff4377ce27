package dev.graunt.format.sheet;

import java.util.Iterator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Which of point and comma marks the decimals in a file. The other, a space or an apostrophe may group thousands. */
public enum DecimalMark {
    POINT('.', ','),
    COMMA(',', '.');

    private static final int LONGEST = 400;

    private final char mark;
    private final Pattern plain;
    private final Pattern grouped;
    private final Pattern grouping;

    DecimalMark(char mark, char thousands) {
        this.mark = mark;
        String decimals = "[" + mark + "]";
        String separators = "[" + thousands + " '\u2019]";
        plain = Pattern.compile("[+-]?(\\d+(" + decimals + "\\d*)?|" + decimals + "\\d+)([eE][+-]?\\d{1,3})?");
        grouped = Pattern.compile("[+-]?[1-9]\\d{0,2}(" + separators + "\\d{3})+(" + decimals + "\\d*)?");
        grouping = Pattern.compile(separators);
    }

    /**
     * Learns the mark from the first number that can be read in only one way.
     *
     * @throws IllegalArgumentException if there is none, and some number, such as 1.234, can be read in both
     */
    static DecimalMark detect(Stream<String> numbers, char separator) {
        String ambiguous = null;
        for (Iterator<String> each = numbers.iterator(); each.hasNext(); ) {
            String text = each.next();
            if (POINT.reads(text) != COMMA.reads(text)) {
                return POINT.reads(text) ? POINT : COMMA;
            }
            if (ambiguous == null && POINT.reads(text) && POINT.parse(text) != COMMA.parse(text)) {
                ambiguous = text;
            }
        }
        // Where the comma is the decimal mark, spreadsheets do not separate cells with it.
        if (ambiguous == null || separator == ',') {
            return POINT;
        }
        throw new IllegalArgumentException("'" + ambiguous + "' may have decimals or thousands, and no other number "
                + "says which; give --decimal point or --decimal comma");
    }

    private boolean reads(String text) {
        return text.length() <= LONGEST
                && (plain.matcher(text).matches() || grouped.matcher(text).matches());
    }

    public double parse(String text) {
        // No number is this long, and the patterns would overflow the stack on one that is.
        if (text.length() > LONGEST) {
            throw new IllegalArgumentException("'" + text.substring(0, 20) + "...' is not a number");
        }
        if (plain.matcher(text).matches()) {
            return Double.parseDouble(text.replace(mark, '.'));
        }
        if (grouped.matcher(text).matches()) {
            return Double.parseDouble(grouping.matcher(text).replaceAll("").replace(mark, '.'));
        }
        throw new IllegalArgumentException("'" + text + "' is not a number such as 1234" + mark + "5");
    }
}
