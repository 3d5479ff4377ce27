package dev.graunt.actuarial.experience;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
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
        series.keySet().stream()
                .map(key -> new SeriesKey(Measure.DEATHS, key.sex(), key.year(), key.cause()))
                .distinct()
                .forEach(this::pair);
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

    private void pair(SeriesKey key) {
        Pairing.Outcome outcome = new Pairing(series, key.sex(), key.year(), key.cause()).outcome();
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

    /** The observed years, for all causes together. */
    public History history(Sex sex) {
        return history(sex, SeriesKey.ALL_CAUSES);
    }

    public History history(Sex sex, String cause) {
        return new History(sex, observed.getOrDefault(new Strand(sex, cause), List.of()));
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
