package dev.graunt.web.page;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.improvement.HeatMap;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Gathers a heat map's fractions by age and year. */
final class Surface {
    /** Above it, the figures are few and say little. */
    static final int OLDEST = 100;

    private final SortedMap<Integer, Map<Integer, Double>> byAge = new TreeMap<>();

    void put(int age, int year, double value) {
        byAge.computeIfAbsent(age, unused -> new HashMap<>()).put(year, value);
    }

    /** Each age takes its group's rate, so that ages and years keep one scale, and cohorts run straight. */
    void put(HeatMap map, IntPredicate isYearShown, int firstAge) {
        map.columns().stream().filter(column -> isYearShown.test(column.year())).forEach(column -> {
            for (int i = 0; i < column.ages().size(); i++) {
                Ages ages = column.ages().get(i);
                int last = Math.min(OLDEST, ages.isOpen() ? ages.first() + 4 : ages.last());
                for (int age = Math.max(firstAge, ages.first()); age <= last; age++) {
                    put(age, column.year(), column.improvement().get(i));
                }
            }
        });
    }

    Plot plot(String unit) {
        Plot plot = new Plot(Chart.Kind.HEAT, "Year", unit, Plot.PERCENT, 2);
        if (!byAge.isEmpty()) {
            IntStream.rangeClosed(byAge.firstKey(), byAge.lastKey())
                    .forEach(age -> plot.add(
                            Integer.toString(age),
                            0,
                            Chart.Stroke.SOLID,
                            byAge.getOrDefault(age, Map.of(anyYear(), Double.NaN))));
        }
        return plot;
    }

    private int anyYear() {
        return byAge.values().iterator().next().keySet().iterator().next();
    }
}
