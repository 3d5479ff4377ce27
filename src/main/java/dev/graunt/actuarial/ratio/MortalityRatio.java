package dev.graunt.actuarial.ratio;

import dev.graunt.actuarial.experience.YearWeights;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.jspecify.annotations.Nullable;

/**
 * Deaths ÷ expected over some cells.
 *
 * @param counts null where any cell comes from rates or a reported ratio, which have no limits and are fully credible
 */
public record MortalityRatio(
        double ratio, double credibility, @Nullable Counts counts) {
    /** The counts behind a ratio, and its exact Poisson 95% limits: χ²(0.025; 2D) ÷ 2E and χ²(0.975; 2D + 2) ÷ 2E. */
    public record Counts(double deaths, double expected, double lower, double upper) {}

    /** Pools the cells. Empty where they expect no deaths. */
    public static Optional<MortalityRatio> of(List<RatioCell> cells, YearWeights weights, Credibility credibility) {
        double deaths = 0;
        double expected = 0;
        for (RatioCell cell : cells) {
            deaths += weights.of(cell.year()) * cell.deaths();
            expected += weights.of(cell.year()) * cell.expected();
        }
        if (expected <= 0) {
            return Optional.empty();
        }
        if (!cells.stream().allMatch(RatioCell::counted)) {
            return Optional.of(new MortalityRatio(deaths / expected, 1, null));
        }
        double lower = deaths > 0 ? chiSquared(0.025, 2 * deaths) / (2 * expected) : 0;
        double upper = chiSquared(0.975, 2 * deaths + 2) / (2 * expected);
        return Optional.of(new MortalityRatio(
                deaths / expected, credibility.of(deaths), new Counts(deaths, expected, lower, upper)));
    }

    private static double chiSquared(double probability, double degrees) {
        return new ChiSquaredDistribution(null, degrees).inverseCumulativeProbability(probability);
    }
}
