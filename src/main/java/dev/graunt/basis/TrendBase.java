package dev.graunt.basis;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Cell;
import dev.graunt.actuarial.experience.History;
import dev.graunt.actuarial.experience.ObservedYear;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.YearWeights;
import dev.graunt.actuarial.improvement.AgeTrends;
import dev.graunt.actuarial.improvement.Trend;
import dev.graunt.actuarial.lifetable.Infancy;
import dev.graunt.actuarial.lifetable.LifeTableMethod;
import dev.graunt.actuarial.lifetable.PeriodTables;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;

/**
 * Starts each age group's m at the last year's value of the weighted regression line through ln m, as Actuarial Study
 * 120 does, so that the last year's own noise is not projected.
 *
 * @param weights those of the latest years, oldest first
 */
public record TrendBase(List<Double> weights, LifeTableMethod lifeTable, Infancy infancy) implements BaseMethod {
    /**
     * One sex's rates on their lines.
     *
     * @param exposed the last year, whose groups and exposure they have
     * @param byCause for each cause in turn, a rate for each group
     */
    record Fitted(ObservedYear exposed, List<double[]> byCause) {
        /** All causes together, as the rates of some year. */
        ObservedYear summed(int year) {
            List<Cell> cells = new ArrayList<>();
            for (int group = 0; group < exposed.cells().size(); group++) {
                double rate = 0;
                for (double[] rates : byCause) {
                    rate += rates[group];
                }
                Cell cell = exposed.cells().get(group);
                cells.add(new Cell(cell.ages(), rate * cell.exposure(), cell.exposure()));
            }
            return new ObservedYear(year, cells, false);
        }
    }

    public TrendBase {
        weights = List.copyOf(weights);
    }

    /** The rates of the last data year. */
    PeriodTables rates(Past past, List<Sex> sexes, List<String> causes) {
        Map<Sex, ObservedYear> year = new EnumMap<>(Sex.class);
        sexes.forEach(sex -> year.put(sex, fitted(past, sex, causes).summed(past.lastDataYear())));
        return tables(year);
    }

    /** Projected years have no exposure by single age, so no year uses any. */
    PeriodTables tables(Map<Sex, ObservedYear> year) {
        return lifeTable.build(year, sex -> List.of(), infancy);
    }

    Fitted fitted(Past past, Sex sex, List<String> causes) {
        List<History> histories = causes.stream()
                .map(cause -> past.history(sex, cause).latest(weights.size()).regrouped(lifeTable::grouped))
                .toList();
        List<Ages> groups = ObservedYear.groupsAcross(
                histories.stream().flatMap(history -> history.years().stream()).toList());
        List<ObservedYear> lastYears = histories.stream()
                .map(history -> history.last().filling(groups))
                .toList();
        ObservedYear last = lastYears.get(0).regrouped(ObservedYear.commonAges(lastYears));
        ObservedYear exposed = new ObservedYear(
                last.year(),
                last.cells().stream().filter(cell -> cell.exposure() > 0).toList(),
                last.counted());
        return new Fitted(
                exposed,
                histories.stream()
                        .map(history -> onTheLine(history.regrouped(year -> year.filling(groups)), exposed, past))
                        .toList());
    }

    private double[] onTheLine(History history, ObservedYear exposed, Past past) {
        Map<Integer, Double> byYear = new HashMap<>();
        for (int i = 0; i < history.size(); i++) {
            int year = history.years().get(i).year();
            byYear.put(year, weights.get(i) * past.weights().of(year));
        }
        NavigableMap<Ages, Trend> trends = AgeTrends.of(history, new YearWeights(byYear));
        return exposed.ages().stream()
                .mapToDouble(ages -> Optional.ofNullable(trends.get(ages))
                        .map(trend -> trend.rateIn(past.lastDataYear()))
                        .orElseGet(() -> pooledRate(history.within(ages))))
                .toArray();
    }

    /** For a group whose deaths are too few to show a line. */
    private static double pooledRate(History group) {
        double deaths = group.years().stream().mapToDouble(ObservedYear::deaths).sum();
        return deaths > 0
                ? deaths
                        / group.years().stream()
                                .mapToDouble(ObservedYear::exposure)
                                .sum()
                : 0;
    }
}
