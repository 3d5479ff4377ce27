package dev.graunt.actuarial.experience;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Adds causes up to all causes, for a year that reports no total. A sum of some causes would pass for a fall in
 * mortality, so the list must show that it is whole: it has a remainder such as "other", and lacks no cause that the
 * years beside it have.
 */
final class CauseTotals {
    private static final Pattern REMAINDER = Pattern.compile(
            "(all[ _-])?(others?|rest|residual|remainder|remaining)([ _-]causes)?", Pattern.CASE_INSENSITIVE);

    private final NavigableMap<Integer, Map<String, ObservedYear>> byYear = new TreeMap<>();

    void add(String cause, ObservedYear year) {
        byYear.computeIfAbsent(year.year(), unused -> new TreeMap<>()).put(cause, year);
    }

    /** Empty for a year that has no causes. */
    Optional<Pairing.Outcome> total(int year) {
        return Optional.ofNullable(byYear.get(year)).map(causes -> total(year, causes));
    }

    private Pairing.Outcome total(int year, Map<String, ObservedYear> causes) {
        if (causes.keySet().stream().noneMatch(REMAINDER.asMatchPredicate())) {
            return new Pairing.Waits("deaths by cause, but none for all causes, and no cause 'other' to complete them");
        }
        List<Set<String>> beside = Stream.of(byYear.lowerEntry(year), byYear.higherEntry(year))
                .filter(Objects::nonNull)
                .map(entry -> entry.getValue().keySet())
                .toList();
        List<String> lacking = beside.stream()
                .flatMap(Set::stream)
                .distinct()
                .filter(cause -> !causes.containsKey(cause) && beside.stream().allMatch(other -> other.contains(cause)))
                .toList();
        if (!lacking.isEmpty()) {
            return new Pairing.Waits("deaths by cause, but none for " + String.join(", ", lacking));
        }
        ObservedYear sum = ObservedYear.sumOfCauses(List.copyOf(causes.values()));
        return sum.cells().isEmpty()
                ? new Pairing.Waits("causes with no age group in common")
                : new Pairing.Paired(sum);
    }
}
