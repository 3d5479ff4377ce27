package dev.graunt.actuarial.improvement;

import dev.graunt.actuarial.CalculationException;
import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.History;
import dev.graunt.actuarial.experience.YearWeights;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.graduation.Polyline;
import dev.graunt.actuarial.graduation.WhittakerHenderson;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Recent improvement as a smooth curve over age, fit to start a projection from. */
public final class SmoothedImprovement {
    private static final int OLDEST_TRUSTED = 95;
    private static final int NONE_FROM = 110;
    private static final int FEWEST_YEARS = 3;

    /** Errors in exposure and single cohorts move an age's rate by about 0.2 points, however many died. */
    private static final double LEAST_VARIANCE = 0.002 * 0.002;

    /** Averages over about three ages on each side for a large nation, and over more as deaths get fewer. */
    private static final WhittakerHenderson SMOOTHING = new WhittakerHenderson(2e5, 2e7);

    private SmoothedImprovement() {}

    /**
     * Each age's regression rate over the window, weighted by its precision and smoothed. From the oldest age with
     * data, 95 at most, the curve falls in a straight line to 0 at age 110.
     *
     * @param history the years with weight, up to the window's end
     */
    public static Polyline of(History history, Years window, YearWeights weights) {
        History years = history.in(window);
        if (years.size() < Math.min(FEWEST_YEARS, window.last() - window.first() + 1)) {
            throw new MissingDataException("initial improvement rates need at least " + FEWEST_YEARS + " years of "
                    + history.sex() + " data in " + window + ", and there are " + years.size());
        }
        NavigableMap<Ages, Trend> trends = AgeTrends.of(years, weights);
        trends.keySet().removeIf(ages -> ages.isOpen() || ages.middle() > OLDEST_TRUSTED);
        if (trends.isEmpty()) {
            throw new CalculationException(
                    "no closed " + history.sex() + " age group has enough deaths in " + window + " to show a trend");
        }
        int firstAge = trends.firstKey().first();
        int lastAge = Math.min(OLDEST_TRUSTED, trends.lastKey().last());
        double[] rates = new double[trends.lastKey().last() - firstAge + 1];
        double[] precision = new double[rates.length];
        trends.forEach((ages, trend) -> {
            for (int age = ages.first(); age <= ages.last(); age++) {
                rates[age - firstAge] = trend.yearlyImprovement();
                precision[age - firstAge] = 1 / (ages.width() * trend.poissonVariance() + LEAST_VARIANCE);
            }
        });
        double[] smooth = SMOOTHING.smooth(rates, precision);
        NavigableMap<Double, Double> points = new TreeMap<>();
        for (int age = firstAge; age <= lastAge; age++) {
            points.put((double) age, smooth[age - firstAge]);
        }
        points.put((double) NONE_FROM, 0.0);
        return new Polyline(points);
    }
}
