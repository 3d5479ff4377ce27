package dev.graunt.format.experience;

import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.Measure;
import dev.graunt.actuarial.experience.Series;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.format.InputException;
import dev.graunt.format.Limits;
import dev.graunt.format.Problems;
import dev.graunt.format.sheet.Sheet;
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
    /** Where a figure belongs. */
    record Cell(String population, SeriesKey key, AgeLabel ages) {
        static Cell of(String population, Observation figure, int year) {
            // A row for one cause repeats the exposure that all causes share.
            String cause = figure.measure().hasCauses() ? figure.cause() : SeriesKey.ALL_CAUSES;
            return new Cell(population, new SeriesKey(figure.measure(), figure.sex(), year, cause), figure.ages());
        }
    }

    /**
     * The row that gave a figure.
     *
     * @param others its cells in the columns that no reader understood
     */
    record Origin(SourceTable table, long line, Map<String, String> others) {
        String place() {
            return table.sheet().grid().at(line);
        }

        String file() {
            return table.sheet().name();
        }
    }

    /** A figure and where it came from. */
    record Entry(Amount amount, Origin origin, boolean provisional) {}

    /** Two rows of a table are told apart only by these columns. The table's scan turns that into a question. */
    static final class FurtherDimension extends RuntimeException {
        private final transient List<String> columns;

        FurtherDimension(List<String> columns) {
            this.columns = columns;
        }

        List<String> columns() {
            return columns;
        }
    }

    private final ReadOptions options;
    private final Problems problems = new Problems();
    private final ColumnsAsked columnsAsked = new ColumnsAsked();
    private final SubPopulations subPopulations;
    private final NavigableMap<String, Map<SeriesKey, Map<AgeLabel, Entry>>> figures = new TreeMap<>();
    private final Map<String, String> references = new HashMap<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Deque<Measure> holds;
    private long count;
    private @Nullable LocalDate released;

    Delivery(ReadOptions options) {
        this.options = options;
        this.holds = new ArrayDeque<>(options.holds());
        this.subPopulations = new SubPopulations(options, this::refer);
    }

    ReadOptions options() {
        return options;
    }

    Problems problems() {
        return problems;
    }

    ColumnsAsked columnsAsked() {
        return columnsAsked;
    }

    SubPopulations subPopulations() {
        return subPopulations;
    }

    String unnamedPopulation() {
        return options.by().isEmpty()
                ? Objects.requireNonNullElse(options.population(), ExperienceFiles.UNNAMED)
                : subPopulations.whole(null);
    }

    /** The measure that the user gave for the next table that names none. The last one given serves for the rest. */
    Measure measureOf(Sheet sheet, String lack) {
        if (holds.isEmpty()) {
            throw new InputException(
                    sheet.name(),
                    lack + "; say what it holds, as in --holds deaths (once for each such table, in order). "
                            + "A mid-year population is an exposure; 'population' is at 1 January");
        }
        return holds.size() == 1 ? holds.getFirst() : holds.removeFirst();
    }

    /** A table says its own measure. If the user gave that one for it as well, the next is for the next table. */
    Measure stated(Measure measure) {
        if (holds.size() > 1 && holds.getFirst() == measure) {
            holds.removeFirst();
        }
        return measure;
    }

    void note(String note) {
        notes.add(note);
    }

    List<String> notes() {
        return List.copyOf(notes);
    }

    void dated(LocalDate date) {
        if (released == null || date.isAfter(released)) {
            released = date;
        }
    }

    @Nullable
    LocalDate released() {
        return released;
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

    boolean has(Cell cell) {
        Entry entry = figures.getOrDefault(cell.population(), Map.of())
                .getOrDefault(cell.key(), Map.of())
                .get(cell.ages());
        return entry != null && entry.amount().isStated();
    }

    void add(Cell cell, Entry entry) {
        Map<AgeLabel, Entry> series = figures.computeIfAbsent(cell.population(), id -> new HashMap<>())
                .computeIfAbsent(cell.key(), key -> new HashMap<>());
        Entry earlier = series.putIfAbsent(cell.ages(), entry);
        if (earlier == null) {
            checkCount(entry.origin(), ++count);
            return;
        }
        requireSameDimensions(earlier.origin(), entry.origin());
        if (earlier.amount().isStated()
                && entry.amount().isStated()
                && !earlier.amount().equals(entry.amount())
                && cell.ages() != AgeLabel.Special.ALL) {
            String ages = cell.ages() instanceof AgeLabel.Band band
                    ? (band.ages().isSingle() ? " at age " : " at ages ") + band.ages()
                    : "";
            throw new IllegalArgumentException(cell.key() + ages + " is "
                    + entry.amount().value() + " here, and " + earlier.amount().value() + " at "
                    + earlier.origin().place() + "; keep one");
        }
        if (entry.amount().state().compareTo(earlier.amount().state()) < 0) {
            series.put(cell.ages(), entry);
        }
    }

    static void checkCount(Origin origin, long figures) {
        if (figures > Limits.FIGURES) {
            throw new InputException(
                    origin.file(),
                    "takes the delivery past the limit of " + Limits.FIGURES + " figures; pick a part with --where");
        }
    }

    /** Two rows for one cell that differ in a further column are two things, whatever their figures. */
    static void requireSameDimensions(Origin earlier, Origin later) {
        if (later.others().isEmpty()) {
            return;
        }
        List<String> differing = later.others().entrySet().stream()
                .filter(cell -> !earlier.others()
                        .getOrDefault(cell.getKey(), cell.getValue())
                        .equals(cell.getValue()))
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
        if (!differing.isEmpty() && earlier.table().equals(later.table())) {
            throw new FurtherDimension(differing);
        }
        if (!differing.isEmpty()) {
            throw new IllegalArgumentException("differs from " + earlier.place() + " only in "
                    + String.join(", ", differing) + "; make sub-populations with --by");
        }
    }

    /** The populations, in the order of their ids. */
    List<Experience> finish() {
        columnsAsked.check(this::note);
        Map<String, List<Series>> all = new TreeMap<>();
        SeriesAssembly assembly = new SeriesAssembly(problems, this::note);
        // Each population's rows are let go as it is done, to make room for the result.
        while (!figures.isEmpty()) {
            Map.Entry<String, Map<SeriesKey, Map<AgeLabel, Entry>>> population = figures.pollFirstEntry();
            List<Series> series = new ArrayList<>();
            new TreeMap<>(population.getValue())
                    .forEach((key, entries) -> assembly.series(key, entries).ifPresent(series::add));
            all.put(population.getKey(), NestedCauses.without(series, this::note));
        }
        problems.throwIfAny();
        assembly.report();
        subPopulations.addSums(all, this::note);
        return all.entrySet().stream()
                .filter(one -> !one.getValue().isEmpty())
                .map(one -> new Experience(one.getKey(), references.get(one.getKey()), one.getValue()))
                .toList();
    }
}
