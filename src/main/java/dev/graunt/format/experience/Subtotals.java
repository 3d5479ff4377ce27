package dev.graunt.format.experience;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Grouping;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.format.Problems;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Sorts out the age groups of a series that overlap, so that nothing is counted twice. */
final class Subtotals {
    /** Printed totals differ from the sum of their rounded parts by a little. */
    private static final double RELATIVE_ROUNDING = 1e-4;

    private static final double ROUNDING = 0.5;

    /** Groups that do not overlap, from some age on. */
    private record Cover(
            int ages,
            int groups,
            @Nullable Ages first,
            @Nullable Cover rest) {
        static final Cover NONE = new Cover(0, 0, null, null);
        static final Comparator<Cover> BETTER =
                Comparator.comparingInt(Cover::ages).thenComparingInt(Cover::groups);
    }

    private final SeriesKey key;
    private final Problems problems;
    private final Consumer<String> notes;

    Subtotals(SeriesKey key, Problems problems, Consumer<String> notes) {
        this.key = key;
        this.problems = problems;
        this.notes = notes;
    }

    /** Keeps the groups that cover the most ages, as finely as they can. In a user's own table, the rest must agree. */
    NavigableMap<Ages, Delivery.Entry> without(NavigableMap<Ages, Delivery.Entry> bands) {
        if (bands.keySet().stream()
                .noneMatch(ages -> Optional.ofNullable(bands.higherKey(ages))
                        .filter(ages::overlaps)
                        .isPresent())) {
            return bands;
        }
        NavigableMap<Ages, Delivery.Entry> stated = new TreeMap<>(bands);
        stated.values().removeIf(entry -> !entry.amount().isStated());
        // An open total may stand over parts that stop at the oldest age with any figure.
        List<Ages> candidates = stated.keySet().stream()
                .filter(ages -> !(ages.isOpen() && isSumOfClosedParts(ages, stated)))
                .toList();
        NavigableMap<Ages, Delivery.Entry> kept = new TreeMap<>();
        finestCover(candidates).forEach(ages -> kept.put(ages, stated.get(ages)));
        stated.forEach((ages, entry) -> {
            if (!kept.containsKey(ages)) {
                notes.accept(entry.origin().file()
                        + ": left out age groups that overlap others, so that no age counts twice");
                if (candidates.contains(ages)) {
                    problems.attempt(entry.origin()::place, () -> check(ages, entry, kept));
                }
            }
        });
        bands.entrySet().stream()
                .sorted(Comparator.comparingInt(band -> band.getKey().width()))
                .forEach(band -> {
                    if (!band.getValue().amount().isStated()
                            && kept.keySet().stream().noneMatch(band.getKey()::overlaps)) {
                        kept.put(band.getKey(), band.getValue());
                    }
                });
        return kept;
    }

    private boolean isSumOfClosedParts(Ages open, NavigableMap<Ages, Delivery.Entry> stated) {
        List<Ages> parts = finestCover(stated.keySet().stream()
                .filter(ages -> open.contains(ages) && !ages.equals(open))
                .toList());
        List<Ages> left = Grouping.uncovered(open, parts);
        return key.measure().isCount()
                && !parts.isEmpty()
                && left.size() == 1
                && left.get(0).isOpen()
                && Math.abs(sum(parts, stated) - sum(List.of(open), stated)) <= ROUNDING;
    }

    private static List<Ages> finestCover(List<Ages> groups) {
        Map<Integer, List<Ages>> byFirstAge = groups.stream().collect(Collectors.groupingBy(Ages::first));
        NavigableMap<Integer, Cover> best = new TreeMap<>(Map.of(Integer.MAX_VALUE, Cover.NONE));
        byFirstAge.keySet().stream().sorted(Comparator.reverseOrder()).forEach(age -> {
            Cover chosen = best.firstEntry().getValue();
            for (Ages group : byFirstAge.getOrDefault(age, List.of())) {
                Cover rest =
                        Objects.requireNonNull(best.higherEntry(group.last())).getValue();
                Cover with = new Cover(rest.ages() + group.width(), rest.groups() + 1, group, rest);
                chosen = Cover.BETTER.compare(with, chosen) > 0 ? with : chosen;
            }
            best.put(age, chosen);
        });
        List<Ages> cover = new ArrayList<>();
        for (Cover next = best.firstEntry().getValue(); next != null && next.first() != null; next = next.rest()) {
            cover.add(next.first());
        }
        return cover;
    }

    private void check(Ages group, Delivery.Entry entry, NavigableMap<Ages, Delivery.Entry> kept) {
        List<Ages> parts = kept.keySet().stream().filter(group::overlaps).toList();
        Delivery.Origin other = Objects.requireNonNull(kept.get(parts.get(0))).origin();
        boolean byDesign = entry.origin().table().isOfficial()
                && other.table().equals(entry.origin().table());
        if (!Grouping.uncovered(group, parts).isEmpty() || !parts.stream().allMatch(group::contains)) {
            if (!byDesign) {
                throw new IllegalArgumentException(key + ": ages " + group + " overlap ages " + parts.get(0) + " at "
                        + other.place() + "; give each age once");
            }
            return;
        }
        double sum = sum(parts, kept);
        if (key.measure().isCount()
                && Math.abs(sum - entry.amount().value()) > Math.max(RELATIVE_ROUNDING * sum, ROUNDING)) {
            if (!byDesign) {
                throw new IllegalArgumentException(key + ": ages " + group + " are given as "
                        + entry.amount().value() + ", but their parts add up to " + sum
                        + "; keep the parts or the total");
            }
            notes.accept(
                    entry.origin().file() + ": some age groups differ from the sum of their parts; the parts are kept");
        }
    }

    private static double sum(List<Ages> groups, Map<Ages, Delivery.Entry> entries) {
        return groups.stream()
                .mapToDouble(ages ->
                        Objects.requireNonNull(entries.get(ages)).amount().value())
                .sum();
    }
}
