package dev.graunt.web.page;

import dev.graunt.format.Json;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A chart's figures, which {@code charts.js} draws, and which the page also gives as a table or a download.
 *
 * @param note how to read it
 * @param unit that of its values
 * @param labels the places along its x axis
 * @param divide the label at which the projection starts, if it is marked
 */
public record Chart(
        Kind kind,
        String title,
        String note,
        String xName,
        String unit,
        int decimals,
        List<String> labels,
        List<Trace> traces,
        @Nullable String divide) {
    /** How it is drawn. A heat map has a trace for each age, and a waterfall ends in its total. */
    public enum Kind {
        LINES,
        LOG_LINES,
        BARS,
        WATERFALL,
        HEAT
    }

    /** How a trace is drawn. The area from a lower limit to the upper one that follows it is shaded. */
    public enum Stroke {
        SOLID,
        DASHED,
        DOTTED,
        POINTS,
        LOWER,
        UPPER
    }

    /**
     * A value for each label, or null.
     *
     * @param colour its place in the palette
     */
    public record Trace(String name, int colour, Stroke stroke, List<@Nullable Double> values) {}

    /** The same, with whose figures they are before its title. */
    Chart about(String whom) {
        return new Chart(
                kind,
                whom + ": " + title.toLowerCase(Locale.ROOT),
                note,
                xName,
                unit,
                decimals,
                labels,
                traces,
                divide);
    }

    public String json() {
        return Json.write(this);
    }

    public boolean hasFigures() {
        return traces.stream().flatMap(trace -> trace.values().stream()).anyMatch(Objects::nonNull);
    }

    /** A heat map has too many figures for a table. */
    public boolean heat() {
        return kind == Kind.HEAT;
    }

    public Listing figures() {
        Listing listing = Listing.of(
                unit,
                Stream.concat(Stream.of(xName), traces.stream().map(trace -> "#" + trace.name()))
                        .toArray(String[]::new));
        for (int i = 0; i < labels.size(); i++) {
            int row = i;
            listing.add(Stream.concat(
                            Stream.of(labels.get(row)),
                            traces.stream()
                                    .map(trace -> Words.number(trace.values().get(row), decimals)))
                    .toArray());
        }
        return listing;
    }
}
