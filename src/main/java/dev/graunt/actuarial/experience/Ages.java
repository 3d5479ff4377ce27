package dev.graunt.actuarial.experience;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Completed ages, both ends included: {@code 65}, {@code 65-69} (five years of age) or the open group {@code 90+}.
 *
 * @param last the oldest age; for an open group, one beyond every age that can be stated
 */
public record Ages(int first, int last) implements Comparable<Ages> {
    /** The oldest age that can be stated. */
    public static final int OLDEST = 150;

    private static final int OPEN_END = OLDEST + 1;
    private static final Pattern LABEL = Pattern.compile("(\\d{1,3})(?:-(\\d{1,3})|(\\+))?");

    public Ages {
        if (first < 0 || first > OLDEST || last < first || last > OPEN_END) {
            throw new IllegalArgumentException(
                    "ages " + first + " to " + last + " must rise, and lie between 0 and " + OLDEST);
        }
    }

    public static Ages single(int age) {
        return new Ages(age, age);
    }

    /** The open group of this age and all above. */
    public static Ages from(int age) {
        return new Ages(age, OPEN_END);
    }

    /** Reads {@code 65}, {@code 65-69} or {@code 90+}. */
    public static Ages parse(String label) {
        Matcher parts = LABEL.matcher(label);
        if (!parts.matches()) {
            throw new IllegalArgumentException("'" + label + "' is not an age or a band; write 65, 65-69 or 90+");
        }
        int first = Integer.parseInt(parts.group(1));
        if (parts.group(3) != null) {
            return from(first);
        }
        return new Ages(first, parts.group(2) == null ? first : Integer.parseInt(parts.group(2)));
    }

    /** The runs of the ages that are set. */
    static List<Ages> runsOf(BitSet ages) {
        List<Ages> runs = new ArrayList<>();
        int first = ages.nextSetBit(0);
        while (first >= 0) {
            int end = ages.nextClearBit(first);
            runs.add(new Ages(Math.min(first, OLDEST), end - 1));
            first = ages.nextSetBit(end);
        }
        return runs;
    }

    public boolean isOpen() {
        return last == OPEN_END;
    }

    public boolean isSingle() {
        return first == last;
    }

    /** The number of ages in a closed band. */
    public int width() {
        return last - first + 1;
    }

    /** The age that stands for the band. An open group counts as five years wide. */
    public double middle() {
        return isOpen() ? first + 2 : (first + last) / 2.0;
    }

    public boolean contains(Ages other) {
        return first <= other.first && other.last <= last;
    }

    public boolean overlaps(Ages other) {
        return first <= other.last && other.first <= last;
    }

    public void addTo(BitSet ages) {
        ages.set(first, last + 1);
    }

    /** Whether any of these ages is set. */
    public boolean meets(BitSet ages) {
        int next = ages.nextSetBit(first);
        return next >= 0 && next <= last;
    }

    @Override
    public int compareTo(Ages other) {
        return first != other.first ? Integer.compare(first, other.first) : Integer.compare(last, other.last);
    }

    @Override
    public String toString() {
        if (isOpen()) {
            return first + "+";
        }
        return isSingle() ? Integer.toString(first) : first + "-" + last;
    }
}
