package dev.graunt.format.experience;

import dev.graunt.actuarial.experience.Series;
import dev.graunt.actuarial.experience.SeriesKey;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Leaves out causes of death that lie within others, going by the ICD-10 codes in their names: "Respiratory
 * tuberculosis (A16)" is a part of "Tuberculosis (A16-A19)".
 */
final class NestedCauses {
    private static final Pattern CODES = Pattern.compile("[(\\[](\\*?[A-Z]\\d\\d[^)\\]]*)[)\\]]");
    private static final Pattern RANGE =
            Pattern.compile("([A-Z]\\d\\d)(?:\\.(\\d))?(?: ?[-–] ?\\*?([A-Z]\\d\\d)(?:\\.(\\d))?)?");
    private static final int MOST_CAUSES = 1_000;

    private NestedCauses() {}

    static List<Series> without(List<Series> all, Consumer<String> notes) {
        Map<String, BitSet> codes = new HashMap<>();
        all.forEach(series -> codes.computeIfAbsent(series.key().cause(), NestedCauses::codesOf));
        codes.values().removeIf(BitSet::isEmpty);
        // A longer list is one of single codes.
        if (codes.size() > MOST_CAUSES) {
            return all;
        }
        Set<String> nested = codes.entrySet().stream()
                .filter(cause -> codes.values().stream().anyMatch(other -> liesWithin(cause.getValue(), other)))
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
        if (!nested.isEmpty()) {
            notes.accept("left out " + nested.size()
                    + " causes that are parts of others, so that no death counts twice; --where picks any one");
        }
        return all.stream()
                .filter(series -> !nested.contains(series.key().cause()))
                .toList();
    }

    private static boolean liesWithin(BitSet part, BitSet whole) {
        BitSet outside = (BitSet) part.clone();
        outside.andNot(whole);
        return outside.isEmpty() && !part.equals(whole);
    }

    private static BitSet codesOf(String cause) {
        BitSet codes = new BitSet();
        CODES.matcher(cause)
                .results()
                .flatMap(list -> RANGE.matcher(list.group(1)).results())
                .forEach(range -> {
                    int end = range.group(3) == null ? 1 : 3;
                    int first = position(range.group(1), range.group(2), 0);
                    codes.set(first, Math.max(first, position(range.group(end), range.group(end + 1), 9)) + 1);
                });
        return codes;
    }

    /** A16.2 is 162, B00.0 is 1000. */
    private static int position(String category, @Nullable String digit, int unlessGiven) {
        return 1000 * (category.charAt(0) - 'A')
                + 10 * Integer.parseInt(category.substring(1))
                + (digit == null ? unlessGiven : Integer.parseInt(digit));
    }

    /** A cause within the longest name allowed. Of a long name, the codes go first. */
    static String shortened(String cause) {
        if (cause.length() <= SeriesKey.LONGEST_CAUSE) {
            return cause;
        }
        String bare = CODES.matcher(cause).replaceAll("").strip();
        return bare.substring(0, Math.min(bare.length(), SeriesKey.LONGEST_CAUSE - 10)) + " "
                + Integer.toHexString(cause.hashCode());
    }
}
