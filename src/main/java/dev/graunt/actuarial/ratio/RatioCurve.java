package dev.graunt.actuarial.ratio;

import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.YearWeights;
import dev.graunt.actuarial.graduation.Polyline;
import dev.graunt.actuarial.graduation.WhittakerHenderson;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;

/**
 * The ratio by which a sub-population's table multiplies its reference's force of mortality, at each age.
 *
 * @param ratios from the first age to 120
 * @param credibility the Z by which the observed ratios were drawn toward 1
 */
public record RatioCurve(int firstAge, List<Double> ratios, double credibility) {
    private static final WhittakerHenderson COUNTS = new WhittakerHenderson(20, 20_000);

    /** Reported ratios are taken as they are: against unit weights, this only joins them up. */
    private static final WhittakerHenderson REPORTED = new WhittakerHenderson(1e-4, 1e-2);

    private static final int SHORTEST_FADE = 5;

    /**
     * How the ratios are turned into a curve.
     *
     * @param oneFrom the age from which the ratio is 1
     * @param breaks ages at which the ratio really steps, and across which nothing is smoothed
     */
    public record Settings(Credibility credibility, int oneFrom, List<Integer> breaks) {
        public Settings {
            breaks = breaks.stream().sorted().distinct().toList();
        }
    }

    public RatioCurve {
        ratios = List.copyOf(ratios);
    }

    /** Pools the cells, graduates them over age, draws them toward 1 by 1 − Z, and brings them to 1 in old age. */
    public static RatioCurve of(RatioHistory history, YearWeights weights, Settings settings) {
        List<RatioCell> cells = history.cells().stream()
                .filter(cell -> cell.ages().middle() < DeathProbabilities.LAST_AGE)
                .toList();
        MortalityRatio overall = MortalityRatio.of(cells, weights, settings.credibility())
                .orElseThrow(() -> new MissingDataException("no " + history.sex() + " deaths are expected yet"));
        NavigableMap<Double, Double> points = new TreeMap<>();
        int from = 0;
        for (int end : Stream.concat(settings.breaks().stream(), Stream.of(Ages.OLDEST))
                .toList()) {
            int start = from;
            List<RatioCell> piece = cells.stream()
                    .filter(cell -> cell.ages().middle() >= start && cell.ages().middle() < end)
                    .toList();
            points.putAll(graduated(piece, weights, start, end));
            from = end;
        }
        Polyline graduated = new Polyline(points);
        int firstAge =
                cells.stream().mapToInt(cell -> cell.ages().first()).min().orElseThrow();
        double oldest = cells.stream().mapToDouble(RatioCurve::oldestAge).max().orElseThrow();
        double fadeFrom = oldest < settings.oneFrom() ? oldest : settings.oneFrom() - SHORTEST_FADE;
        List<Double> ratios = new ArrayList<>();
        for (int age = firstAge; age <= DeathProbabilities.LAST_AGE; age++) {
            double left = Math.max(0, Math.min(1, (settings.oneFrom() - age) / (settings.oneFrom() - fadeFrom)));
            ratios.add(1 + left * overall.credibility() * (graduated.at(Math.min(age, fadeFrom)) - 1));
        }
        return new RatioCurve(firstAge, ratios, overall.credibility());
    }

    /** The graduated ratio at the ages from start up to end, for the cells between two breaks. */
    private static Map<Double, Double> graduated(List<RatioCell> cells, YearWeights weights, int start, int end) {
        List<RatioCell> telling =
                cells.stream().filter(cell -> cell.expected() > 0).toList();
        if (telling.isEmpty()) {
            return Map.of();
        }
        DoubleSummaryStatistics middles =
                telling.stream().mapToDouble(cell -> cell.ages().middle()).summaryStatistics();
        int first = (int) Math.floor(middles.getMin());
        double[] deaths = new double[(int) Math.ceil(middles.getMax()) - first + 1];
        double[] expected = new double[deaths.length];
        boolean counted = telling.stream().allMatch(RatioCell::counted);
        for (RatioCell cell : cells) {
            if (!counted && cell.expected() <= 0) {
                continue;
            }
            // A band stands at its middle age, or half at each of its two middle ages.
            double half = weights.of(cell.year()) / 2 / (counted ? 1 : cell.expected());
            for (double age : List.of(
                    Math.floor(cell.ages().middle()), Math.ceil(cell.ages().middle()))) {
                int index = Math.max(0, Math.min(deaths.length - 1, (int) age - first));
                deaths[index] += half * cell.deaths();
                expected[index] += half * cell.expected();
            }
        }
        double[] ratios = Arrays.stream(deaths).allMatch(count -> count <= 0)
                ? deaths
                : (counted ? COUNTS : REPORTED).rates(deaths, expected);
        Map<Double, Double> points = new HashMap<>();
        for (int age = start; age < end; age++) {
            points.put((double) age, ratios[Math.max(0, Math.min(ratios.length - 1, age - first))]);
        }
        return points;
    }

    private static double oldestAge(RatioCell cell) {
        return cell.ages().isOpen() ? cell.ages().middle() : cell.ages().last();
    }

    /** The ratio at an age. Below the first age, the first ratio holds. */
    public double at(int age) {
        return ratios.get(Math.max(0, Math.min(ratios.size() - 1, age - firstAge)));
    }

    /** q′ = 1 − (1 − q)^ratio, which multiplies the force of mortality, and so never passes 1. */
    public double apply(int age, double q) {
        double ratio = at(age);
        return q >= 1 || ratio == 1 ? q : -FastMath.expm1(ratio * FastMath.log1p(-q));
    }
}
