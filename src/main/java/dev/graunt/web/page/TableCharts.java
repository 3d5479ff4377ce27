package dev.graunt.web.page;

import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.improvement.HeatMap;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.actuarial.simulation.Question;
import dev.graunt.actuarial.simulation.Scenarios;
import dev.graunt.actuarial.valuation.Headline;
import dev.graunt.actuarial.valuation.Survival;
import dev.graunt.web.page.Chart.Kind;
import dev.graunt.web.page.Chart.Stroke;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The pictures of a table, for one sex. */
record TableCharts(MortalityTable table, Sex sex) {
    private static final int YEARS_SHOWN = 50;
    private static final int MOST_SCENARIOS = 1000;
    private static final int RETIREMENT = 65;

    private int firstYear() {
        return table.years().first();
    }

    private int lastYear() {
        return Math.min(table.years().last(), firstYear() + YEARS_SHOWN);
    }

    private int age() {
        return Math.max(RETIREMENT, table.firstAge());
    }

    Chart improvement(List<HeatMap> past) {
        Surface surface = new Surface();
        past.stream()
                .filter(map ->
                        map.sex() == sex && map.window() == 10 && map.cause().equals(SeriesKey.ALL_CAUSES))
                .forEach(map -> surface.put(
                        map, year -> year <= firstYear() && year > firstYear() - YEARS_SHOWN, table.firstAge()));
        for (int age = table.firstAge(); age <= Math.max(table.firstAge(), Surface.OLDEST); age++) {
            for (int year = firstYear() + 1; year <= lastYear(); year++) {
                surface.put(age, year, table.improvement(sex, age, year));
            }
        }
        Plot plot = surface.plot("Improvement, % a year");
        if (past.isEmpty()) {
            return plot.chart(
                    "Projected improvement", "What the table assumes. Blue is falling mortality, and red rising.");
        }
        plot.divideAt(firstYear() + 1);
        return plot.chart(
                "Past and projected improvement",
                "Up to the line, what was observed over the ten years to each year, where there are data. From "
                        + "it, what the table assumes. Blue is falling mortality, and red rising.");
    }

    Chart expectancy(@Nullable Scenarios scenarios) {
        Plot plot = new Plot(Kind.LINES, "Year", "Years of life", 1, 2);
        Scenarios drawn = scenarios == null ? null : scenarios.first(Math.min(scenarios.count(), MOST_SCENARIOS));
        for (Headline.Kind kind : List.of(Headline.Kind.COHORT, Headline.Kind.PERIOD)) {
            boolean isCohort = kind == Headline.Kind.COHORT;
            int colour = isCohort ? Plot.CANDIDATE : Plot.IN_FORCE;
            String name = Words.capital(kind);
            plot.add(
                    name,
                    colour,
                    isCohort ? Stroke.SOLID : Stroke.DASHED,
                    Plot.over(firstYear(), lastYear(), year -> kind.of(kind.life(table, sex, age(), year), 0)));
            if (drawn != null) {
                List<Integer> levels = List.of(5, 95, 25, 75);
                List<List<Double>> found = drawn.percentiles(
                        IntStream.rangeClosed(firstYear(), lastYear())
                                .mapToObj(year -> Question.headline(kind, sex, age(), year, 0))
                                .toList(),
                        levels.stream().map(Integer::doubleValue).toList(),
                        done -> {});
                IntStream.range(0, levels.size())
                        .forEach(i -> plot.add(
                                name + " " + levels.get(i) + "%",
                                colour,
                                i % 2 == 0 ? Stroke.LOWER : Stroke.UPPER,
                                Plot.over(
                                        firstYear(),
                                        lastYear(),
                                        year -> found.get(year - firstYear()).get(i))));
            }
        }
        return plot.chart(
                "Life expectancy at " + age(),
                "Period: on that year's rates alone. Cohort: with the improvement still to come."
                        + (drawn == null
                                ? ""
                                : " The fans hold the middle 50% and 90% of " + Words.count(drawn.count(), "scenario")
                                        + "."));
    }

    Chart survival() {
        Plot plot = new Plot(Kind.LINES, "Age", "Still alive, %", Plot.PERCENT, 1);
        List<Integer> years = Stream.of(firstYear(), (firstYear() + lastYear()) / 2, lastYear())
                .distinct()
                .toList();
        for (int i = 0; i < years.size(); i++) {
            Survival survival = new Survival(table.cohort(sex, age(), years.get(i)));
            plot.add(
                    age() + " in " + years.get(i),
                    2 + i,
                    List.of(Stroke.SOLID, Stroke.DASHED, Stroke.DOTTED).get(i),
                    Plot.over(age(), Math.max(age(), 110), survival::to));
        }
        return plot.chart("Survival from " + age(), "Three generations, each with the improvement still to come.");
    }

    /** Its q against another table's. */
    Chart difference(MortalityTable other, String title) {
        Surface surface = new Surface();
        int first = Math.max(firstYear(), other.years().first());
        for (int age = table.firstAge(); age <= Surface.OLDEST; age++) {
            for (int year = first; year <= first + YEARS_SHOWN; year++) {
                OptionalDouble change = table.changeFrom(other, sex, age, year);
                if (change.isPresent()) {
                    surface.put(age, year, -change.getAsDouble());
                }
            }
        }
        return surface.plot("Fall in q, %")
                .chart(title, "Blue: fewer deaths, and so dearer annuities. Red: more deaths.");
    }
}
