package dev.graunt.actuarial.improvement;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.History;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.YearWeights;
import dev.graunt.actuarial.experience.Years;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;

/**
 * Moving regression rates of improvement, for every age and end year.
 *
 * @param window the number of yearly changes behind each rate
 */
public record HeatMap(Sex sex, String cause, int window, List<Column> columns) {
    private static final int FEWEST_YEARS = 3;

    /** The rates over the window that ends in one year. An age with too few deaths for a rate is left out. */
    public record Column(int year, List<Ages> ages, List<Double> improvement) {}

    public static HeatMap of(History history, String cause, int window) {
        List<Column> columns = new ArrayList<>();
        for (int year : history.calendarYears()) {
            History years = history.in(Years.window(window, year));
            if (year - window >= history.span().first() && years.size() >= FEWEST_YEARS) {
                NavigableMap<Ages, Trend> trends = AgeTrends.of(years, YearWeights.EQUAL);
                List<Double> rates =
                        trends.values().stream().map(Trend::yearlyImprovement).toList();
                columns.add(new Column(year, List.copyOf(trends.keySet()), rates));
            }
        }
        return new HeatMap(history.sex(), cause, window, columns);
    }
}
