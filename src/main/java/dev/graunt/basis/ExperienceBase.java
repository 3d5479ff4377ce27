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

/**
 * The population's own latest years, pooled, graduated over age and closed with Kannisto's curve.
 *
 * @param years how many years with weight are pooled
 */
public record ExperienceBase(int years, Infancy infancy) implements BaseMethod {
    /** The base rates, dated at the weighted mean of the pooled years. */
    BaseRates rates(History pooled, YearWeights weights) {
        boolean counted = pooled.years().stream().allMatch(ObservedYear::counted);
        List<ObservedYear> alike = pooled.years().stream()
                .map(year -> counted ? year : year.asRates())
                .toList();
        List<Ages> groups = ObservedYear.commonAges(alike);
        double[] deaths = new double[groups.size()];
        double[] exposure = new double[groups.size()];
        // Only the weights' proportions matter: graduation must see counts of their real size.
        double heaviest = alike.stream()
                .mapToDouble(year -> weights.of(year.year()))
                .max()
                .orElseThrow();
        double totalWeight = 0;
        double weightedYears = 0;
        for (ObservedYear year : alike) {
            double weight = weights.of(year.year()) / heaviest;
            List<Cell> cells = year.regrouped(groups).cells();
            for (int i = 0; i < groups.size(); i++) {
                deaths[i] += weight * cells.get(i).deaths();
                exposure[i] += weight * cells.get(i).exposure();
            }
            totalWeight += weight;
            weightedYears += weight * year.year();
        }
        ObservedYear pool = ObservedYear.of(pooled.last().year(), groups, deaths, exposure, counted);
        return new BaseRates(new Kannisto(pool).graduated(infancy), weightedYears / totalWeight);
    }
}
