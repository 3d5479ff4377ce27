package dev.graunt.actuarial.explanation;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import dev.graunt.actuarial.lifetable.Infancy;
import dev.graunt.actuarial.lifetable.LifeTable;
import java.util.List;

/**
 * What each age band added to life expectancy between two tables: the end table's e, less the e with that band put
 * back to its starting rates.
 *
 * @param added for each band, in order
 * @param interaction the rest of the total, which includes any ages that the bands leave out
 */
public record AgeContributions(List<Double> added, double interaction, double total) {
    /** For the life expectancy at this age. */
    public static AgeContributions of(
            DeathProbabilities start, DeathProbabilities end, int age, List<Ages> bands, Infancy infancy) {
        DeathProbabilities reached = end.from(age);
        double now = new LifeTable(reached, infancy).expectancy();
        double total = now - new LifeTable(start.from(age), infancy).expectancy();
        List<Double> added = bands.stream()
                .map(band -> now - new LifeTable(reached.replacing(band, start), infancy).expectancy())
                .toList();
        return new AgeContributions(
                added, total - added.stream().mapToDouble(Double::doubleValue).sum(), total);
    }
}
