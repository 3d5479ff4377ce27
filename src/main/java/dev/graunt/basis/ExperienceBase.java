package dev.graunt.basis;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Cell;
import dev.graunt.actuarial.experience.History;
import dev.graunt.actuarial.experience.ObservedYear;
import dev.graunt.actuarial.experience.YearWeights;
import dev.graunt.actuarial.lifetable.Infancy;
import dev.graunt.actuarial.lifetable.Kannisto;
import dev.graunt.actuarial.projection.BaseRates;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The population's own latest years, pooled, graduated over age and closed with Kannisto's curve.
 *
 * @param years how many years with weight are pooled
 */
public record ExperienceBase(int years, Infancy infancy) implements BaseMethod {
    /** The base rates, dated at the weighted mean of the years. Each age is pooled over the years that have it. */
    BaseRates rates(History pooled, YearWeights weights) {
        boolean counted = pooled.years().stream().allMatch(ObservedYear::counted);
        List<ObservedYear> alike = pooled.years().stream()
                .map(year -> counted ? year : year.asRates())
                .toList();
        List<Ages> groups = ObservedYear.groupsAcross(alike);
        Map<Ages, Cell> sums = new TreeMap<>();
        // Only the weights' proportions matter: graduation must see counts of their real size.
        double heaviest = alike.stream()
                .mapToDouble(year -> weights.of(year.year()))
                .max()
                .orElseThrow();
        double totalWeight = 0;
        double weightedYears = 0;
        for (ObservedYear year : alike) {
            double weight = weights.of(year.year()) / heaviest;
            for (Cell cell : year.filling(groups).cells()) {
                sums.merge(cell.ages(), cell.times(weight), Cell::plus);
            }
            totalWeight += weight;
            weightedYears += weight * year.year();
        }
        ObservedYear pool = new ObservedYear(pooled.last().year(), List.copyOf(sums.values()), counted);
        return new BaseRates(new Kannisto(pool).graduated(infancy), weightedYears / totalWeight);
    }
}
