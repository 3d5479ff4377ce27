package dev.graunt.trigger;

import dev.graunt.actuarial.experience.YearWeights;
import dev.graunt.actuarial.improvement.Trend;
import dev.graunt.actuarial.improvement.YearRate;
import java.util.List;
import org.apache.commons.math3.util.FastMath;

/**
 * How far one year's rate strays from its trend, as a variance of ln m: Poisson noise, and on top of it the shocks
 * common to a year, such as a hard winter, where history shows them.
 *
 * @param baseVariance the variance of the table's own level, which was estimated from a few such years
 */
record YearNoise(double shockVariance, double baseVariance) {
    private static final int YEARS_LOOKED_BACK = 16;
    private static final int FEWEST_YEARS = 6;

    /** Learns from the years that the table knew, so that a drift since then is not taken for noise. */
    static YearNoise of(List<YearRate> series, Provenance table) {
        List<YearRate> known = series.stream()
                .filter(rate -> rate.year() <= table.lastDataYear() && rate.rate() > 0)
                .toList();
        double shock = shockVariance(known.subList(Math.max(0, known.size() - YEARS_LOOKED_BACK), known.size()));
        List<YearRate> pooled = series.stream()
                .filter(rate -> table.pooledYears().contains(rate.year()))
                .toList();
        return new YearNoise(shock, pooled.isEmpty() ? 0 : varianceOfPool(shock, pooled));
    }

    private static double shockVariance(List<YearRate> years) {
        if (years.size() < FEWEST_YEARS) {
            return 0;
        }
        Trend trend = Trend.fit(years, YearWeights.EQUAL).orElseThrow();
        double squares = 0;
        double poisson = 0;
        for (YearRate year : years) {
            double residual = FastMath.log(year.rate() / trend.rateIn(year.year()));
            squares += residual * residual;
            poisson += varianceOfPool(0, List.of(year)) / years.size();
        }
        // The variance is itself estimated, on n − 2 degrees of freedom, so a new year's is Student's: ÷ (n − 4).
        return Math.max(0, squares / (years.size() - 4) - poisson);
    }

    /** The variance of the log of the rate of these years together. */
    double varianceOf(List<YearRate> years) {
        return varianceOfPool(shockVariance, years);
    }

    private static double varianceOfPool(double shock, List<YearRate> years) {
        double deaths = years.stream().mapToDouble(YearRate::deaths).sum();
        boolean counted = years.stream().allMatch(YearRate::counted);
        return shock / years.size() + (counted ? 1 / Math.max(1, deaths) : 0);
    }
}
