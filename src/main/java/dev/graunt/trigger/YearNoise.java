package dev.graunt.trigger;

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
    private static final int YEARS_LOOKED_BACK = 30;
    static final int FEWEST_YEARS = 6;

    /** Two errors of exactly the right size are passed in 4.6% of years. This keeps that clear of 5%. */
    private static final double MARGIN = 1.1;

    /**
     * Learns from the years that the table knew, so that a drift since then is not taken for noise. Where it knew too
     * few, as a given table may, the years after serve too.
     */
    static YearNoise of(List<YearRate> series, Provenance table) {
        List<YearRate> usable = series.stream().filter(rate -> rate.rate() > 0).toList();
        int known = (int) usable.stream()
                .filter(rate -> rate.year() <= table.lastDataYear())
                .count();
        int end = known >= FEWEST_YEARS ? known : Math.min(usable.size(), YEARS_LOOKED_BACK);
        double shock = shockVariance(usable.subList(Math.max(0, end - YEARS_LOOKED_BACK), end));
        List<YearRate> pooled = series.stream()
                .filter(rate -> table.pooledYears().contains(rate.year()))
                .toList();
        return new YearNoise(shock, pooled.isEmpty() ? 0 : varianceOfPool(shock, pooled));
    }

    /**
     * From the steps between years, less their mean: each step holds two years' shocks. Scatter about a line would also
     * count every slow bend in the trend, which is just what a trigger is there to find.
     */
    private static double shockVariance(List<YearRate> years) {
        int steps = years.size() - 1;
        if (years.size() < FEWEST_YEARS) {
            return 0;
        }
        YearRate first = years.get(0);
        YearRate last = years.get(steps);
        double slope = FastMath.log(last.rate() / first.rate()) / (last.year() - first.year());
        double squares = 0;
        for (int i = 1; i <= steps; i++) {
            YearRate year = years.get(i);
            YearRate before = years.get(i - 1);
            double step = FastMath.log(year.rate() / before.rate()) - slope * (year.year() - before.year());
            squares += step * step;
        }
        double poisson = years.stream()
                .mapToDouble(year -> varianceOfPool(0, List.of(year)))
                .average()
                .orElseThrow();
        // The variance is itself an estimate, on about ν = 2/3 of the steps, so a new year's is Student's: × ν/(ν − 2).
        return Math.max(0, MARGIN * squares / (2 * (steps - 3)) - poisson);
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
