package dev.graunt.actuarial.model;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.graduation.Polyline;
import dev.graunt.actuarial.projection.GivenScale;
import dev.graunt.actuarial.projection.ImprovementScale;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.commons.math3.util.FastMath;

/**
 * A forecast's improvement of q at every age. Below the fitted ages the youngest's rate holds, and above them it falls
 * in a straight line to 0 at 110, or ten years on. Years up to the last fitted take the first forecast year's rates.
 */
public final class ForecastScale {
    private static final int NONE_FROM = 110;
    private static final int SHORTEST_TAPER = 10;

    private ForecastScale() {}

    /** For one or more years after the last fitted. */
    public static ImprovementScale of(Fit fit, int years) {
        Forecast forecast = fit.forecast(years);
        List<Ages> groups = fit.data().ages();
        int oldest = groups.get(groups.size() - 1).last();
        List<Polyline> byYear = new ArrayList<>();
        for (int ahead = 1; ahead <= years; ahead++) {
            NavigableMap<Double, Double> rates = new TreeMap<>();
            for (int x = 0; x < groups.size(); x++) {
                rates.put(
                        groups.get(x).middle(),
                        1 - ratioOfQ(forecast.logRate(ahead - 1, x), forecast.logRate(ahead, x)));
            }
            rates.put((double) Math.max(NONE_FROM, oldest + SHORTEST_TAPER), 0.0);
            byYear.add(new Polyline(rates));
        }
        int firstYear = fit.data().lastYear() + 1;
        GivenScale scale = GivenScale.byAgeAndYear(firstYear, byYear);
        return (age, year) -> scale.rate(age, Math.max(firstYear, year));
    }

    /** With q = m ÷ (1 + m/2). A rate that a long forecast has driven out of all reason stays there. */
    private static double ratioOfQ(double logBefore, double logAfter) {
        return (FastMath.exp(-bounded(logBefore)) + 0.5) / (FastMath.exp(-bounded(logAfter)) + 0.5);
    }

    private static double bounded(double logRate) {
        return Math.max(-100, Math.min(100, logRate));
    }
}
