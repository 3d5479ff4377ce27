package dev.graunt.web.page;

import dev.graunt.actuarial.experience.Sex;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gathers a chart's traces by year or by age. */
final class Plot {
    /** Places in the palette. Men and women keep their colours on every page. */
    static final int OBSERVED = 7;

    static final int IN_FORCE = 2;
    static final int CANDIDATE = 3;

    static final double PERCENT = 100;
    static final double PER_THOUSAND = 1000;
    static final String DEATH_RATE = "Deaths per 1,000 a year";

    private record Line(String name, int colour, Chart.Stroke stroke, Map<Integer, Double> values) {}

    private final Chart.Kind kind;
    private final String xName;
    private final String unit;
    private final double factor;
    private final int decimals;
    private final List<Line> lines = new ArrayList<>();
    private final Map<Integer, String> names = new HashMap<>();
    private @Nullable Integer divide;

    /** Its values are shown times the factor, as for percentages. */
    Plot(Chart.Kind kind, String xName, String unit, double factor, int decimals) {
        this.kind = kind;
        this.xName = xName;
        this.unit = unit;
        this.factor = factor;
        this.decimals = decimals;
    }

    static int colour(Sex sex) {
        return switch (sex) {
            case MALE -> 0;
            case FEMALE -> 1;
            case BOTH -> 4;
        };
    }

    static Map<Integer, Double> over(int first, int last, IntToDoubleFunction value) {
        Map<Integer, Double> values = new TreeMap<>();
        IntStream.rangeClosed(first, last).forEach(x -> values.put(x, value.applyAsDouble(x)));
        return values;
    }

    Plot add(String name, int colour, Chart.Stroke stroke, Map<Integer, Double> values) {
        if (!values.isEmpty()) {
            lines.add(new Line(name, colour, stroke, values));
        }
        return this;
    }

    /** Names a place on the x axis. Once any is named, only those that have a value are shown. */
    void name(int x, Object label) {
        names.put(x, label.toString());
    }

    void divideAt(int x) {
        divide = x;
    }

    Chart chart(String title, String note) {
        NavigableSet<Integer> places = lines.stream()
                .flatMap(line -> line.values().keySet().stream())
                .collect(Collectors.toCollection(TreeSet::new));
        if (names.isEmpty() && !places.isEmpty()) {
            IntStream.range(places.first(), places.last()).forEach(places::add);
        }
        return new Chart(
                kind,
                title,
                note,
                xName,
                unit,
                decimals,
                places.stream().map(x -> names.getOrDefault(x, x.toString())).toList(),
                lines.stream()
                        .map(line -> new Chart.Trace(
                                line.name(),
                                line.colour(),
                                line.stroke(),
                                places.stream()
                                        .map(x -> shown(line.values().get(x)))
                                        .toList()))
                        .toList(),
                divide == null ? null : divide.toString());
    }

    private @Nullable Double shown(@Nullable Double value) {
        return value == null || !Double.isFinite(value)
                ? null
                : BigDecimal.valueOf(factor * value)
                        .setScale(decimals, RoundingMode.HALF_EVEN)
                        .doubleValue();
    }
}
