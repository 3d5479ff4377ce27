package dev.graunt.format.experience;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Figure;
import dev.graunt.actuarial.experience.Measure;
import dev.graunt.actuarial.experience.Series;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.format.InputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Names the sub-populations that {@code --by} makes, and adds them up to their reference. */
final class SubPopulations {
    private static final int LONGEST_ID = 100;

    private final ReadOptions options;
    private final BiConsumer<String, String> refer;
    private final Map<String, Set<String>> partsByWhole = new TreeMap<>();
    private final Map<String, List<String>> valuesById = new HashMap<>();
    private final Map<String, String> ownIdByWhole = new HashMap<>();

    SubPopulations(ReadOptions options, BiConsumer<String, String> refer) {
        this.options = options;
        this.refer = refer;
    }

    /** The id of a part: {@code can} and "Nova Scotia" make {@code can-nova-scotia}. */
    static String id(String whole, List<String> values) {
        String id =
                whole + values.stream().map(value -> "-" + Labels.slug(value)).collect(Collectors.joining());
        return id.length() <= LONGEST_ID
                ? id
                : id.substring(0, LONGEST_ID - 9) + "-" + Integer.toHexString(id.hashCode());
    }

    /** The id of the whole: the user's, unless that picks one of the parts; or else the file's own. */
    String whole(@Nullable String own) {
        String unlessGiven = Objects.requireNonNullElse(own, ExperienceFiles.UNNAMED);
        String given = options.population();
        String whole = Objects.requireNonNullElse(
                options.reference(), given == null || given.startsWith(unlessGiven + "-") ? unlessGiven : given);
        if (own != null && !ownIdByWhole.computeIfAbsent(whole, unused -> own).equals(own)) {
            throw new InputException(
                    "--by",
                    "the files hold both '" + ownIdByWhole.get(whole) + "' and '" + own + "', which cannot both be '"
                            + whole + "'; pick one with --where");
        }
        return whole;
    }

    /** Registers a part of the whole, and gives its id, which begins with the stem. */
    String part(String stem, String whole, List<String> values) {
        String id = id(stem, values);
        List<String> words =
                values.stream().map(value -> value.toLowerCase(Locale.ROOT)).toList();
        List<String> earlier = valuesById.putIfAbsent(id, words);
        if (earlier != null && !earlier.equals(words)) {
            throw new IllegalArgumentException(values + " and " + earlier + " would both have the id '" + id
                    + "'; spell them alike, or rename one");
        }
        refer.accept(id, whole);
        partsByWhole.computeIfAbsent(whole, unused -> new TreeSet<>()).add(id);
        return id;
    }

    boolean isWhole(String id) {
        return partsByWhole.containsKey(id);
    }

    /** Gives each whole the sums of its parts, where the files do not give its own figures. */
    void addSums(Map<String, List<Series>> populations, Consumer<String> notes) {
        partsByWhole.forEach((whole, ids) -> {
            Map<SeriesKey, Series> own = byKey(populations.getOrDefault(whole, List.of()));
            List<Part> parts = ids.stream()
                    .map(id -> new Part(id, byKey(populations.getOrDefault(id, List.of()))))
                    .toList();
            List<SeriesKey> keys = parts.stream()
                    .flatMap(part -> part.series.keySet().stream())
                    .distinct()
                    .filter(key -> !own.containsKey(key))
                    .toList();
            for (SeriesKey key : keys) {
                if (!key.measure().isCount()) {
                    notes.accept(whole + ": has no " + key.measure() + " of its own, since rates cannot be summed");
                    continue;
                }
                parts.stream()
                        .filter(part -> !part.isUnstated && !part.counts(key))
                        .findFirst()
                        .ifPresent(absent -> notes.accept(
                                whole + ": in some years a part has no row at all, and the sum is of the others"));
                Series sum = sum(
                        key,
                        parts.stream()
                                .filter(part -> part.counts(key))
                                .map(part -> part.series(key))
                                .toList());
                if (sum.stated().size() < sum.figures().size()) {
                    notes.accept(whole + ": some sums take in a suppressed or missing figure; they "
                            + "are incomplete, and have no value");
                }
                own.put(key, sum);
            }
            populations.put(whole, List.copyOf(own.values()));
        });
    }

    private static Map<SeriesKey, Series> byKey(List<Series> all) {
        Map<SeriesKey, Series> byKey = new TreeMap<>();
        all.forEach(series -> byKey.put(series.key(), series));
        return byKey;
    }

    /** One sub-population's figures. */
    private static final class Part {
        private final Map<SeriesKey, Series> series;
        private final Set<SeriesKey> yearsPresent = new HashSet<>();
        private final boolean isUnstated;

        Part(String id, Map<SeriesKey, Series> series) {
            this.series = series;
            this.isUnstated = id.matches(".*-(not-stated|unstated|unknown)(-.*)?");
            series.keySet().forEach(key -> yearsPresent.add(yearOf(key)));
        }

        private static SeriesKey yearOf(SeriesKey key) {
            return SeriesKey.of(Measure.DEATHS, key.sex(), key.year());
        }

        /** A part need not exist in every year, and deaths whose group nobody stated have no population to add. */
        boolean counts(SeriesKey key) {
            return yearsPresent.contains(yearOf(key))
                    && !(isUnstated
                            && key.measure() != Measure.DEATHS
                            && series(key).stated().isEmpty());
        }

        Series series(SeriesKey key) {
            return series.getOrDefault(key, new Series(key, List.of(), false));
        }
    }

    private static Series sum(SeriesKey key, List<Series> parts) {
        List<Figure> all = parts.stream()
                .flatMap(part -> part.figures().stream())
                .sorted(Comparator.comparing(Figure::ages))
                .toList();
        List<Figure> sums = new ArrayList<>();
        for (int start = 0; start < all.size(); ) {
            // The shortest run of ages that no part's group reaches beyond.
            int last = all.get(start).ages().last();
            int end = start;
            for (; end < all.size() && all.get(end).ages().first() <= last; end++) {
                last = Math.max(last, all.get(end).ages().last());
            }
            sums.add(sum(new Ages(all.get(start).ages().first(), last), all.subList(start, end), parts.size()));
            start = end;
        }
        return new Series(key, sums, parts.stream().anyMatch(Series::provisional));
    }

    private static Figure sum(Ages ages, List<Figure> terms, int parts) {
        double sum = 0;
        long agesStated = 0;
        for (Figure term : terms) {
            if (term instanceof Figure.Suppressed) {
                return new Figure.Suppressed(ages);
            }
            if (term instanceof Figure.Stated stated) {
                sum += stated.value();
                agesStated += term.ages().width();
            }
        }
        return agesStated == (long) parts * ages.width() ? new Figure.Stated(ages, sum) : new Figure.Missing(ages);
    }
}
