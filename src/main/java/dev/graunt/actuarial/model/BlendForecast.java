package dev.graunt.actuarial.model;

import dev.graunt.actuarial.CalculationException;
import dev.graunt.actuarial.graduation.Polyline;
import dev.graunt.actuarial.projection.MpBlend;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import org.apache.commons.math3.util.FastMath;

/** A graduated surface, carried on by the {@link MpBlend}. It is a judgement, and has no errors. */
final class BlendForecast implements Forecast {
    private final double[][] logRates;

    /**
     * The blend starts some years before the last, since a graduation is least sure at its edge.
     *
     * @param logQ by every year of the data's span, then age group
     */
    BlendForecast(ModelData data, double[][] logQ, ModelOptions options, int years) {
        int stepBack = Math.min(options.stepBack(), logQ.length - 2);
        int jumpOff = logQ.length - 1 - stepBack;
        double[] ages = data.middles();
        NavigableMap<Double, Double> recent = new TreeMap<>();
        for (int x = 0; x < ages.length; x++) {
            recent.put(ages[x], -FastMath.expm1(logQ[jumpOff][x] - logQ[jumpOff - 1][x]));
        }
        MpBlend blend = new MpBlend(
                -stepBack, new Polyline(recent)::at, age -> options.ultimate().at(data.sex, age));
        logRates = new double[years + 1][ages.length];
        for (int x = 0; x < ages.length; x++) {
            double projected = logQ[logQ.length - 1][x];
            for (int ahead = 0; ahead <= years; ahead++) {
                projected += ahead == 0 ? 0 : FastMath.log1p(-blend.rate((int) ages[x], ahead));
                logRates[ahead][x] = GraduatedSurface.logRate(projected);
            }
        }
    }

    @Override
    public double logRate(int ahead, int group) {
        return logRates[ahead][group];
    }

    @Override
    public OptionalDouble error(int ahead, int group) {
        return OptionalDouble.empty();
    }

    @Override
    public void draw(DoubleSupplier normal, double[][] departures) {
        throw new CalculationException(
                "whittaker-henderson has no forecast errors to simulate; use correlated-random-walk");
    }
}
