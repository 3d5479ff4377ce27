package dev.graunt.actuarial.improvement;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Cell;
import dev.graunt.actuarial.experience.History;
import dev.graunt.actuarial.experience.ObservedYear;
import dev.graunt.actuarial.experience.YearWeights;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The trend of each age, or of each age group where the data have no single ages. */
public final class AgeTrends {
    private AgeTrends() {}

    /**
     * Fits each of the finest groups that the years allow. A year that lacks a group is left out for that group alone,
     * and a group with too few deaths to show a trend is left out.
     */
    public static NavigableMap<Ages, Trend> of(History window, YearWeights weights) {
        List<Ages> groups = ObservedYear.groupsAcross(window.years());
        Map<Ages, List<YearRate>> series = new HashMap<>();
        for (ObservedYear year : window.years()) {
            for (Cell cell : year.filling(groups).cells()) {
                if (cell.exposure() > 0) {
                    series.computeIfAbsent(cell.ages(), ages -> new ArrayList<>())
                            .add(new YearRate(year.year(), cell.rate(), cell.exposure(), year.counted()));
                }
            }
        }
        NavigableMap<Ages, Trend> trends = new TreeMap<>();
        series.forEach((ages, rates) -> Trend.fit(rates, weights).ifPresent(trend -> trends.put(ages, trend)));
        return trends;
    }
}
