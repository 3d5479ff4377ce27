package dev.graunt.format.experience;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Figure;
import dev.graunt.actuarial.experience.Grouping;
import dev.graunt.actuarial.experience.SeriesKey;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Sorts out age groups that overlap within a delivery, so that nothing is counted twice. */
final class Subtotals {
    /** Printed totals differ from the sum of their rounded parts by a little. */
    private static final double RELATIVE_ROUNDING = 1e-4;

    private static final double ROUNDING_A_PART = 0.5;

    private Subtotals() {}

    /** Keeps the finest figures, and leaves out a group whose parts are all given. Any other overlap is a problem. */
    static List<Delivery.Entry> without(SeriesKey key, Collection<Delivery.Entry> entries, Delivery delivery) {
        List<Delivery.Entry> finestFirst = new ArrayList<>(entries);
        finestFirst.sort(Comparator.comparing((Delivery.Entry entry) -> !(entry.figure() instanceof Figure.Stated))
                .thenComparing(entry -> entry.figure().ages().width()));
        NavigableMap<Integer, Delivery.Entry> kept = new TreeMap<>();
        for (Delivery.Entry entry : finestFirst) {
            Ages ages = entry.figure().ages();
            Map.Entry<Integer, Delivery.Entry> nearest = kept.floorEntry(ages.last());
            if (nearest == null || !nearest.getValue().figure().ages().overlaps(ages)) {
                kept.put(ages.first(), entry);
            } else if (entry.figure() instanceof Figure.Stated group) {
                List<Figure> parts = kept.values().stream()
                        .map(Delivery.Entry::figure)
                        .filter(part -> part.ages().overlaps(ages))
                        .toList();
                delivery.problems().attempt(entry::place, () -> checkTotal(key, group, parts, nearest.getValue()));
                delivery.note(entry.file().name() + ": left out age groups whose parts are given too");
            }
        }
        return List.copyOf(kept.values());
    }

    private static void checkTotal(SeriesKey key, Figure.Stated group, List<Figure> parts, Delivery.Entry onePart) {
        List<Ages> partAges = parts.stream().map(Figure::ages).toList();
        List<Ages> left = Grouping.uncovered(group.ages(), partAges);
        // An open total may stand over parts that stop at the oldest age with any figure.
        boolean whole = left.isEmpty()
                || (left.size() == 1 && left.get(0).isOpen() && key.measure().isCount());
        if (!whole || !partAges.stream().allMatch(group.ages()::contains)) {
            throw new IllegalArgumentException(key + ": ages " + group.ages() + " overlap ages "
                    + onePart.figure().ages() + " at " + onePart.place() + "; give each age once");
        }
        double sum = parts.stream()
                .mapToDouble(part -> ((Figure.Stated) part).value())
                .sum();
        double rounding = left.isEmpty() ? Math.max(RELATIVE_ROUNDING * sum, ROUNDING_A_PART) : ROUNDING_A_PART;
        if (key.measure().isCount() && Math.abs(sum - group.value()) > rounding) {
            throw new IllegalArgumentException(key + ": ages " + group.ages() + " are given as " + group.value()
                    + ", but their parts add up to " + sum + "; keep the parts or the total");
        }
    }
}
