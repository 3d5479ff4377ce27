package dev.graunt.trigger;

import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.History;
import dev.graunt.actuarial.experience.ObservedYear;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.YearWeights;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.improvement.StandardPopulation;
import dev.graunt.actuarial.improvement.Trend;
import dev.graunt.actuarial.improvement.YearRate;
import java.util.List;
import java.util.Locale;

/**
 * Has mortality improved at the pace that the table assumed? Compares the regression rate over the window with that of
 * a series that takes observed rates through the table's last data year, and the table's own after it.
 *
 * @param window the number of yearly changes
 */
public record ImprovementDrift(Ages ages, int window, Tolerance tolerance) implements StatisticalTrigger {
    public static final String KIND = "improvement-drift";

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public Finding test(BuiltTable table, Evidence evidence, YearWeights weights, Sex sex) {
        History history = table.table().covering(evidence.own().history(sex).weighted(weights), ages);
        if (history.isEmpty()) {
            throw new MissingDataException("no year has deaths and exposures at ages " + ages);
        }
        Years span = Years.window(window, history.last().year());
        StandardPopulation standard = StandardPopulation.of(evidence.own(), sex, SeriesKey.ALL_CAUSES, span.last());
        Ages covered = history.last().span();
        int fewest = Math.min(window, YearNoise.FEWEST_YEARS);
        if (history.size() < fewest) {
            throw new MissingDataException(
                    "needs " + fewest + " years at ages " + ages + ", and has " + history.size());
        }
        List<ObservedYear> spliced = history.in(span).years().stream()
                .map(year -> table.foresaw(year.year()) ? table.table().expected(sex, year) : year)
                .toList();
        List<YearRate> assumed = standard.adjustedRates(new History(sex, spliced), covered);

        double observed = rateOf(standard.adjustedRates(history.in(span), covered), weights, span);
        double expected = rateOf(assumed, weights, span);
        YearNoise noise = YearNoise.of(standard.adjustedRates(history, covered), table.provenance());
        double error = errorOfGap(assumed, weights, table, noise);
        double gap = observed - expected;
        String summary = String.format(
                Locale.ROOT,
                "%s rates at %s improved %.2f%% a year in %s; the table implies %.2f%%",
                sex,
                ages,
                100 * observed,
                span,
                100 * expected);
        return new Finding(
                KIND,
                sex,
                ages,
                span,
                observed,
                expected,
                gap,
                error,
                tolerance.threshold(),
                tolerance.isExceededBy(gap, error),
                summary);
    }

    private double rateOf(List<YearRate> series, YearWeights weights, Years span) {
        return Trend.fit(series, weights)
                .orElseThrow(() -> new MissingDataException(
                        "ages " + ages + " have too few years or deaths in " + span + " to show a trend"))
                .yearlyImprovement();
    }

    /**
     * A slope is Σ c·ln m, with c = w(t − t̄) ÷ Σ w(t − t̄)². The two series differ only in the years that the table
     * foresaw: each brings its own noise, and all share the error in the table's level.
     */
    private static double errorOfGap(List<YearRate> series, YearWeights weights, BuiltTable table, YearNoise noise) {
        double total =
                series.stream().mapToDouble(rate -> weights.of(rate.year())).sum();
        double meanYear = series.stream()
                        .mapToDouble(rate -> weights.of(rate.year()) * rate.year())
                        .sum()
                / total;
        double spread = 0;
        double own = 0;
        double shared = 0;
        for (YearRate rate : series) {
            double lever = weights.of(rate.year()) * (rate.year() - meanYear);
            spread += lever * (rate.year() - meanYear);
            if (table.foresaw(rate.year())) {
                own += lever * lever * noise.varianceOf(List.of(rate));
                shared += lever;
            }
        }
        return Math.sqrt(own + shared * shared * noise.baseVariance()) / spread;
    }
}
