package dev.graunt.actuarial.experience;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Calendar years, both ends included: {@code 1994-2009} is sixteen years, and fifteen changes. */
public record Years(int first, int last) {
    private static final int EARLIEST = 1500;
    static final int LATEST = 2600;
    private static final Pattern LABEL = Pattern.compile("(\\d{4})(?:-(\\d{4}))?");

    public Years {
        if (last < first) {
            throw new IllegalArgumentException("years " + first + "-" + last + " run backwards");
        }
    }

    /** Returns the year, or refuses one that cannot be meant. */
    public static int check(int year) {
        if (year < EARLIEST || year > LATEST) {
            throw new IllegalArgumentException("year " + year + " is not between " + EARLIEST + " and " + LATEST);
        }
        return year;
    }

    /** Reads {@code 2009} or {@code 1994-2009}. */
    public static Years parse(String label) {
        Matcher parts = LABEL.matcher(label);
        if (!parts.matches()) {
            throw new IllegalArgumentException(
                    "'" + label + "' is not a year or a span of years; write 2009 or 1994-2009");
        }
        int first = check(Integer.parseInt(parts.group(1)));
        return new Years(first, parts.group(2) == null ? first : check(Integer.parseInt(parts.group(2))));
    }

    /** The years that hold this many yearly changes, up to the last one. */
    public static Years window(int changes, int last) {
        return new Years(last - changes, last);
    }

    public boolean contains(int year) {
        return first <= year && year <= last;
    }

    @Override
    public String toString() {
        return first == last ? Integer.toString(first) : first + "-" + last;
    }

    /** Rising years, with each run as a span: "1914-1918, 1940". */
    public static String describe(List<Integer> years) {
        List<Years> runs = new ArrayList<>();
        for (int year : years) {
            boolean continues = !runs.isEmpty() && runs.get(runs.size() - 1).last() >= year - 1;
            runs.add(new Years(continues ? runs.remove(runs.size() - 1).first() : year, year));
        }
        return runs.stream().map(Years::toString).collect(Collectors.joining(", "));
    }
}
