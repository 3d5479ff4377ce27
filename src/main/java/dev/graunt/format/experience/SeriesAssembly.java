package dev.graunt.format.experience;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Figure;
import dev.graunt.actuarial.experience.Grouping;
import dev.graunt.actuarial.experience.Measure;
import dev.graunt.actuarial.experience.Series;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.format.Problems;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Makes series of the rows that were read: settles open and unstated ages, and drops what would count twice. */
final class SeriesAssembly {
    /** From this age, a death rate above 1 is ordinary. */
    private static final int VERY_OLD = 85;

    private static final int OLDEST_SINGLE_AGE = 99;

    private final Problems problems;
    private final Consumer<String> notes;
    private final Map<String, Double> spreadByFile = new TreeMap<>();

    SeriesAssembly(Problems problems, Consumer<String> notes) {
        this.problems = problems;
        this.notes = notes;
    }

    /** Empty where the rows have no ages. */
    Optional<Series> series(SeriesKey key, Map<AgeLabel, Delivery.Entry> entries) {
        NavigableMap<Ages, Delivery.Entry> bands = new TreeMap<>();
        entries.forEach((label, entry) -> {
            if (label instanceof AgeLabel.Band band) {
                bands.put(band.ages(), entry);
            }
        });
        stated(entries, AgeLabel.Special.OPEN).ifPresent(open -> addOpenGroup(open, bands, entries));
        if (bands.isEmpty()) {
            return Optional.empty();
        }
        NavigableMap<Ages, Delivery.Entry> kept = new Subtotals(key, problems, notes).without(bands);
        List<Figure> figures = kept.entrySet().stream()
                .map(band -> band.getValue().amount().at(band.getKey()))
                .toList();
        Series series = new Series(key, figures, kept.values().stream().anyMatch(Delivery.Entry::provisional));
        checkScale(series, kept.firstEntry().getValue());
        return Optional.of(stated(entries, AgeLabel.Special.UNSTATED)
                .filter(entry -> entry.amount().value() > 0)
                .map(entry -> spread(
                        entry,
                        series,
                        stated(entries, AgeLabel.Special.ALL)
                                .map(all -> all.amount().value())
                                .orElse(0.0)))
                .orElse(series));
    }

    private static Optional<Delivery.Entry> stated(Map<AgeLabel, Delivery.Entry> entries, AgeLabel label) {
        return Optional.ofNullable(entries.get(label))
                .filter(entry -> entry.amount().isStated());
    }

    /** The open group begins where a country's single ages end, unless the user downloaded only some of them. */
    private void addOpenGroup(
            Delivery.Entry open, NavigableMap<Ages, Delivery.Entry> bands, Map<AgeLabel, Delivery.Entry> entries) {
        List<Ages> given = bands.entrySet().stream()
                .filter(band -> band.getValue().amount().isStated())
                .map(Map.Entry::getKey)
                .toList();
        int last = given.stream().mapToInt(Ages::last).max().orElse(-1);
        double sum = entries.entrySet().stream()
                .filter(one -> one.getKey() != AgeLabel.Special.ALL)
                .mapToDouble(one -> one.getValue().amount().value())
                .sum();
        boolean adjoins = last >= OLDEST_SINGLE_AGE
                || stated(entries, AgeLabel.Special.ALL)
                        .map(total -> Math.abs(total.amount().value() - sum) <= 1e-4 * sum)
                        .orElseGet(() -> last >= 0
                                && Grouping.uncovered(new Ages(0, last), given).isEmpty());
        if (adjoins && last >= 0 && last < Ages.OLDEST) {
            bands.put(Ages.from(last + 1), open);
            if (last < OLDEST_SINGLE_AGE) {
                notes.accept(open.origin().file() + ": took an open age group as " + Ages.from(last + 1)
                        + ", since its ages stop there");
            }
        } else {
            notes.accept(open.origin().file()
                    + ": left out open age groups whose first age cannot be told; download every age");
        }
    }

    private void checkScale(Series series, Delivery.Entry first) {
        List<Figure.Stated> young = series.stated().stream()
                .filter(figure -> figure.ages().last() < VERY_OLD)
                .toList();
        long aboveOne = young.stream().filter(figure -> figure.value() > 1).count();
        if (series.key().measure() == Measure.CENTRAL_RATE && aboveOne >= 3 && aboveOne > young.size() / 4) {
            problems.add(
                    first.origin().place(),
                    series.key() + " is above 1 at many ages; give rates per person, or head the "
                            + "column as in 'death rate per 1000'");
        }
    }

    /**
     * Deaths of unstated age go to the stated ages, in proportion. Ages that the file lacks, and its total has, keep
     * their share.
     */
    private Series spread(Delivery.Entry unstated, Series series, double allAges) {
        String file = unstated.origin().file();
        double sum = series.stated().stream().mapToDouble(Figure.Stated::value).sum();
        if (series.key().measure() != Measure.DEATHS || sum == 0) {
            notes.accept(file + ": left out "
                    + (series.key().measure() == Measure.DEATHS
                            ? "deaths of unstated age that no stated age could take"
                            : "the " + series.key().measure() + " of unstated age"));
            return series;
        }
        double share = unstated.amount().value()
                / Math.max(sum, allAges - unstated.amount().value());
        spreadByFile.merge(file, share * sum, Double::sum);
        if (allAges == 0 && series.stated().get(0).ages().first() > 0) {
            notes.accept(file
                    + ": has neither every age nor a total, so the ages that it has take all deaths of unstated age");
        }
        double factor = 1 + share;
        return new Series(
                series.key(),
                series.figures().stream()
                        .map(figure -> figure instanceof Figure.Stated stated
                                ? new Figure.Stated(stated.ages(), stated.value() * factor)
                                : figure)
                        .toList(),
                series.provisional());
    }

    void report() {
        spreadByFile.forEach((file, deaths) -> notes.accept(String.format(
                Locale.ROOT,
                "%s: spread %,.0f deaths of unstated age (summed over all of its series) over the stated ages",
                file,
                deaths)));
    }
}
