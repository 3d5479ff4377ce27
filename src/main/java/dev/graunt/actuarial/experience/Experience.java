package dev.graunt.actuarial.experience;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Everything known of one population at one moment: its current figures, and the years that they pair into. */
public final class Experience {
    private record Strand(Sex sex, String cause) {}

    private final String population;
    private final @Nullable String reference;
    private final NavigableMap<SeriesKey, Series> series = new TreeMap<>();
    private final Map<Strand, List<ObservedYear>> observed = new LinkedHashMap<>();
    private final List<WaitingYear> waiting = new ArrayList<>();

    /**
     * Pairs the figures.
     *
     * @param reference the population that this one is a part of, or is measured against
     * @param current at most one series for each key
     */
    public Experience(String population, @Nullable String reference, Collection<Series> current) {
        this.population = population;
        this.reference = reference;
        for (Series one : current) {
            if (series.put(one.key(), one) != null) {
                throw new IllegalArgumentException(one.key() + " is given twice");
            }
        }
        sexes().forEach(this::pair);
        for (Series one : series.values()) {
            SeriesKey key = one.key();
            if (key.measure() == Measure.RATIO && !one.bare().isEmpty()) {
                waiting.add(new WaitingYear(key.sex(), key.year(), key.cause(), WaitingYear.bareReason(one)));
            }
        }
    }

    /** A population of which nothing is known yet. */
    public static Experience none(String population) {
        return new Experience(population, null, List.of());
    }

    /** The causes come first, since a year that reports no total may add them up. */
    private void pair(Sex sex) {
        List<SeriesKey> keys = series.keySet().stream()
                .filter(key -> key.sex() == sex)
                .map(key -> new SeriesKey(Measure.DEATHS, sex, key.year(), key.cause()))
                .distinct()
                .toList();
        CauseTotals totals = new CauseTotals();
        for (SeriesKey key : keys) {
            if (!key.cause().equals(SeriesKey.ALL_CAUSES)) {
                Pairing.Outcome outcome = new Pairing(series, sex, key.year(), key.cause()).outcome();
                keep(key, outcome);
                if (outcome instanceof Pairing.Paired paired) {
                    totals.add(key.cause(), paired.year());
                }
            }
        }
        keys.stream().map(SeriesKey::year).distinct().forEach(year -> {
            Pairing.Outcome own = new Pairing(series, sex, year, SeriesKey.ALL_CAUSES).outcome();
            boolean hasNoTotal = own instanceof Pairing.Nothing || own.equals(new Pairing.Waits(Pairing.NO_DEATHS));
            keep(
                    SeriesKey.of(Measure.DEATHS, sex, year),
                    hasNoTotal ? totals.total(year).orElse(own) : own);
        });
    }

    private void keep(SeriesKey key, Pairing.Outcome outcome) {
        if (outcome instanceof Pairing.Paired paired) {
            observed.computeIfAbsent(new Strand(key.sex(), key.cause()), strand -> new ArrayList<>())
                    .add(paired.year());
        } else if (outcome instanceof Pairing.Waits waits) {
            waiting.add(new WaitingYear(key.sex(), key.year(), key.cause(), waits.reason()));
        }
    }

    public String population() {
        return population;
    }

    public Optional<String> reference() {
        return Optional.ofNullable(reference);
    }

    /** The figures, by sex, year, cause and measure. */
    public List<Series> series() {
        return List.copyOf(series.values());
    }

    /** The sexes that have any figure. */
    public List<Sex> sexes() {
        return series.keySet().stream().map(SeriesKey::sex).distinct().toList();
    }

    /** The causes that have an observed year, in alphabetical order. */
    public List<String> causes() {
        return observed.keySet().stream().map(Strand::cause).distinct().sorted().toList();
    }

    /** The single causes of the latest year that has any, in alphabetical order. */
    public List<String> latestCauses() {
        NavigableMap<Integer, Set<String>> byLastYear = new TreeMap<>();
        observed.forEach((strand, years) -> {
            if (!strand.cause().equals(SeriesKey.ALL_CAUSES)) {
                byLastYear
                        .computeIfAbsent(years.get(years.size() - 1).year(), year -> new TreeSet<>())
                        .add(strand.cause());
            }
        });
        return byLastYear.isEmpty()
                ? List.of()
                : List.copyOf(byLastYear.lastEntry().getValue());
    }

    /** The observed years, for all causes together. */
    public History history(Sex sex) {
        return history(sex, SeriesKey.ALL_CAUSES);
    }

    public History history(Sex sex, String cause) {
        return new History(sex, observed.getOrDefault(new Strand(sex, cause), List.of()));
    }

    /** A year's exposure by its own ages, which may be finer than those of its deaths or rates. */
    public List<Figure.Stated> exposure(Sex sex, int year) {
        return new Pairing(series, sex, year, SeriesKey.ALL_CAUSES).exposure();
    }

    /** The all-cause ratios that were reported and are whole, oldest first. */
    public List<Series> reportedRatios(Sex sex) {
        return series.values().stream()
                .filter(one -> one.key()
                        .equals(SeriesKey.of(Measure.RATIO, sex, one.key().year())))
                .filter(one -> one.bare().isEmpty() && !one.stated().isEmpty())
                .toList();
    }

    public List<WaitingYear> waiting() {
        return List.copyOf(waiting);
    }

    /** As if later years had not come. The population that closes the last year stays, since its exposure needs it. */
    public Experience through(int lastYear) {
        return new Experience(
                population,
                reference,
                series.values().stream()
                        .filter(one ->
                                one.key().year() <= lastYear + (one.key().measure() == Measure.POPULATION ? 1 : 0))
                        .toList());
    }
}
