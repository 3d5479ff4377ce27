package dev.graunt.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A list of ages or years, such as {@code 0,65,80..85}, where a range stands for each of its numbers. */
record Numbers(List<Integer> list) {
    private static final Pattern ITEM = Pattern.compile("(\\d{1,4})(?:(?:\\.\\.|-)(\\d{1,4}))?");
    private static final int MOST = 1000;

    static Numbers parse(String text) {
        List<Integer> numbers = new ArrayList<>();
        for (String item : text.split(",", -1)) {
            Matcher parts = ITEM.matcher(item.strip());
            if (!parts.matches()) {
                throw new IllegalArgumentException("'" + item + "' is not a whole number, or a range such as 60..90");
            }
            int first = Integer.parseInt(parts.group(1));
            int last = parts.group(2) == null ? first : Integer.parseInt(parts.group(2));
            if (last < first || numbers.size() + last - first >= MOST) {
                throw new IllegalArgumentException(
                        "'" + item + "' must rise, and the list may have " + MOST + " numbers");
            }
            IntStream.rangeClosed(first, last).forEach(numbers::add);
        }
        return new Numbers(numbers);
    }
}
