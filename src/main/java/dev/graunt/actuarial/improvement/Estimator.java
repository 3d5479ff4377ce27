package dev.graunt.actuarial.improvement;

import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.YearWeights;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.lifetable.Infancy;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.math3.util.FastMath;

/** The two ways in which the papers measure past improvement. */
public enum Estimator {
    /** r = 1 − exp(slope of ln m on year), as in the US and Canadian actuarial reports. */
    REGRESSION,
    /** r = 1 − (q at the end ÷ q at the start)^(1/n), as in Lu and Wong (2011) and the CIA's report of 1990. */
    COMPOUND;

    /** The compound yearly rate that takes one probability to another. */
    public static double compoundRate(double startQ, double endQ, int years) {
        return 1 - FastMath.pow(endQ / startQ, 1.0 / years);
    }

    /**
     * Measures a band's improvement over a span.
     *
     * @return empty where the deaths are too few to show any
     * @throws MissingDataException if years that the method needs are absent
     */
    public Optional<Improvement> measure(List<YearRate> rates, Ages band, Years span) {
        List<YearRate> series =
                rates.stream().filter(rate -> span.contains(rate.year())).toList();
        if (series.size() < 2) {
            throw new MissingDataException(
                    "an improvement rate needs two years, and ages " + band + " have " + series.size() + " in " + span);
        }
        return switch (this) {
            case REGRESSION -> Trend.fit(series, YearWeights.EQUAL).map(Trend::improvement);
            case COMPOUND -> compound(series.get(0), series.get(series.size() - 1), band, span);
        };
    }

    private static Optional<Improvement> compound(YearRate start, YearRate end, Ages band, Years span) {
        if (start.year() != span.first() || end.year() != span.last()) {
            throw new MissingDataException("a compound rate needs both " + span.first() + " and " + span.last()
                    + ", and ages " + band + " run from " + start.year() + " to " + end.year());
        }
        if (start.rate() <= 0 || end.rate() <= 0) {
            return Optional.empty();
        }
        int years = end.year() - start.year();
        double rate = compoundRate(
                Infancy.USUAL.probability(band.last(), start.rate()),
                Infancy.USUAL.probability(band.last(), end.rate()),
                years);
        if (!start.counted() || !end.counted()) {
            return Optional.of(new Improvement(rate, null));
        }
        return Optional.of(
                new Improvement(rate, (1 - rate) * Math.sqrt(1 / start.deaths() + 1 / end.deaths()) / years));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
