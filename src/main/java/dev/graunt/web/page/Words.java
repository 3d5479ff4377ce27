package dev.graunt.web.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.WaitingYear;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.valuation.Headline;
import dev.graunt.pipeline.review.Lineage;
import java.net.URLEncoder;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Numbers, dates and links, as the pages write them. */
final class Words {
    private Words() {}

    static String number(@Nullable Double value, int decimals) {
        return value == null
                ? ""
                : String.format(Locale.ROOT, "%,." + decimals + "f", value)
                        .replaceFirst("^-(?=[0.]+$)", "")
                        .replace('-', '−');
    }

    static String signed(@Nullable Double value, int decimals) {
        String text = number(value, decimals);
        return value != null && value > 0 && !text.matches("[0.]+") ? "+" + text : text;
    }

    static String percent(@Nullable Double fraction) {
        return fraction == null ? "" : number(100 * fraction, 2) + "%";
    }

    static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }

    static String moment(Instant moment) {
        return DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm 'UTC'", Locale.ROOT)
                .format(moment.atOffset(ZoneOffset.UTC));
    }

    static String capital(Object label) {
        String text = label.toString();
        return text.isEmpty() ? text : text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
    }

    static String sentence(String text) {
        return capital(text) + (text.matches("(?s).*[.?!]") ? "" : ".");
    }

    static String people(Sex sex) {
        return switch (sex) {
            case MALE -> "Men";
            case FEMALE -> "Women";
            case BOTH -> "Both sexes";
        };
    }

    static String measure(Headline.Kind kind, int age) {
        return (kind == Headline.Kind.ANNUITY ? "Annuity" : capital(kind) + " life expectancy") + " at " + age;
    }

    static String lineage(Lineage lineage) {
        List<String> parts = new ArrayList<>(List.of("basis " + lineage.basisVersion()));
        lineage.revisions().forEach(one -> parts.add(one.population() + " revision " + one.revision()));
        Optional.ofNullable(lineage.referenceTable())
                .ifPresent(other -> parts.add(other.table() + " version " + other.version()));
        parts.add("engine " + lineage.engineVersion());
        return String.join(", ", parts);
    }

    /** The years that wait, a line for each reason. */
    static List<String> waiting(List<WaitingYear> waiting) {
        Map<String, SortedSet<Integer>> byReason = new TreeMap<>();
        waiting.forEach(year -> byReason.computeIfAbsent(year.reason(), reason -> new TreeSet<>())
                .add(year.year()));
        return byReason.entrySet().stream()
                .map(one -> Years.describe(List.copyOf(one.getValue())) + ": " + one.getKey())
                .toList();
    }

    /** A path with a query, from names and values in turn. */
    static String link(String path, Object... query) {
        return path
                + IntStream.range(0, query.length / 2)
                        .mapToObj(i -> query[2 * i] + "=" + URLEncoder.encode(query[2 * i + 1].toString(), UTF_8))
                        .collect(Collectors.joining("&", "?", ""));
    }
}
