package dev.graunt.actuarial.experience;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Finds the age groups on which differently grouped figures can be compared. */
public final class Grouping {
    private Grouping() {}

    /**
     * The finest groups that every list can fill exactly. From single ages to 105+ and five-year bands to 85+, these
     * are the bands and 85+. A group that any list fills only in part is left out.
     *
     * @param groupings lists of rising ages that do not overlap
     */
    public static List<Ages> finestCommon(List<List<Ages>> groupings) {
        BitSet inAll = new BitSet();
        Ages.from(0).addTo(inAll);
        BitSet joinedToYounger = new BitSet();
        for (List<Ages> grouping : groupings) {
            BitSet covered = new BitSet();
            for (Ages ages : grouping) {
                ages.addTo(covered);
                joinedToYounger.set(ages.first() + 1, ages.last() + 1);
            }
            inAll.and(covered);
        }
        List<Ages> common = new ArrayList<>();
        int first = 0;
        while (first <= Ages.OLDEST) {
            int end = joinedToYounger.nextClearBit(first + 1);
            if (inAll.nextClearBit(first) >= end) {
                common.add(new Ages(first, end - 1));
            }
            first = end;
        }
        return common;
    }

    /** Sums the items into the groups that contain them. Both lists are by rising age. */
    static <T> double[] sums(List<Ages> groups, List<T> items, Function<T, Ages> ages, ToDoubleFunction<T> value) {
        double[] sums = new double[groups.size()];
        int group = 0;
        for (T item : items) {
            Ages itsAges = ages.apply(item);
            while (group < groups.size() && groups.get(group).last() < itsAges.first()) {
                group++;
            }
            if (group < groups.size() && groups.get(group).contains(itsAges)) {
                sums[group] += value.applyAsDouble(item);
            }
        }
        return sums;
    }

    /** The parts of a band that the groups leave out. */
    public static List<Ages> uncovered(Ages band, List<Ages> groups) {
        BitSet left = new BitSet();
        band.addTo(left);
        groups.forEach(group -> left.clear(group.first(), group.last() + 1));
        return Ages.runsOf(left);
    }
}
