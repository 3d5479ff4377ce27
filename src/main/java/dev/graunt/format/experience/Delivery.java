package dev.graunt.format.experience;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.Figure;
import dev.graunt.actuarial.experience.Measure;
import dev.graunt.actuarial.experience.Series;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.format.InputException;
import dev.graunt.format.Problems;
import dev.graunt.format.TextFile;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Gathers the figures that readers find, and sees that no cell is given twice with different values. */
final class Delivery {

    /**
     * A figure and the row that gave it.
     *
     * @param others the row's cells in the columns that no reader understood
     */
    record Entry(Figure figure, TextFile file, long line, Map<String, String> others, boolean provisional) {
        String place() {
            return file.at(line);
        }
    }

    private final ReadOptions options;
    private final Problems problems = new Problems();
    private final Map<String, Map<SeriesKey, NavigableMap<Ages, Entry>>> figures = new TreeMap<>();
    private final Map<String, String> references = new HashMap<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Deque<Measure> holds;
    private @Nullable LocalDate released;

    Delivery(ReadOptions options) {
        this.options = options;
        this.holds = new ArrayDeque<>(options.holds());
    }

    ReadOptions options() {
        return options;
    }

    Problems problems() {
        return problems;
    }

    String unnamedPopulation() {
        return Objects.requireNonNullElse(options.population(), ExperienceFiles.UNNAMED);
    }

    /** The measure that the user gave for the next file that names none. The last one given serves for the rest. */
    Measure measureOf(TextFile file, String lack) {
        if (holds.isEmpty()) {
            throw new InputException(
                    file.name(),
                    lack + "; say what it holds, as in --holds deaths (once for each such file, in order)");
        }
        return holds.size() == 1 ? holds.getFirst() : holds.removeFirst();
    }

    void note(String note) {
        notes.add(note);
    }

    void dated(LocalDate date) {
        if (released == null || date.isAfter(released)) {
            released = date;
        }
    }

    void refer(String population, String reference) {
        if (population.equals(reference)) {
            throw new IllegalArgumentException("'" + population + "' cannot be its own reference");
        }
        String earlier = references.putIfAbsent(population, reference);
        if (earlier != null && !earlier.equals(reference)) {
            throw new IllegalArgumentException(
                    "'" + population + "' has the reference '" + reference + "' here, and '" + earlier + "' before");
        }
    }

    void add(String population, SeriesKey key, Entry entry) {
        NavigableMap<Ages, Entry> series = figures.computeIfAbsent(population, id -> new HashMap<>())
                .computeIfAbsent(key, unused -> new TreeMap<>());
        Ages ages = entry.figure().ages();
        Entry earlier = series.putIfAbsent(ages, entry);
        if (earlier == null) {
            return;
        }
        String cell = key + " at " + (ages.isSingle() ? "age " : "ages ") + ages;
        entry.others().forEach((column, value) -> {
            String before = earlier.others().get(column);
            if (before != null && !before.equals(value)) {
                throw new IllegalArgumentException(cell + " is given for " + column + " '" + value + "' here, and '"
                        + before + "' at " + earlier.place() + "; pick one, as in --where '" + column + "=" + before
                        + "'");
            }
        });
        if (earlier.figure() instanceof Figure.Stated before) {
            if (entry.figure() instanceof Figure.Stated now && !now.equals(before)) {
                throw new IllegalArgumentException(cell + " is " + now.value() + " here, and " + before.value() + " at "
                        + earlier.place() + "; keep one");
            }
        } else if (!(entry.figure() instanceof Figure.Missing)) {
            series.put(ages, entry);
        }
    }

    ExperienceFiles finish() {
        List<Experience> populations = new ArrayList<>();
        figures.forEach((population, byKey) -> {
            List<Series> series = new ArrayList<>();
            new TreeMap<>(byKey).forEach((key, entries) -> {
                List<Entry> kept = Subtotals.without(key, entries.values(), this);
                series.add(new Series(
                        key,
                        kept.stream().map(Entry::figure).toList(),
                        kept.stream().anyMatch(Entry::provisional)));
            });
            populations.add(new Experience(population, references.get(population), series));
        });
        problems.throwIfAny();
        return new ExperienceFiles(populations, released, List.copyOf(notes));
    }
}
