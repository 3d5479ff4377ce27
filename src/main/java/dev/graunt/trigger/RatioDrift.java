package dev.graunt.trigger;

import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.YearWeights;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.improvement.YearRate;
import dev.graunt.actuarial.ratio.Credibility;
import dev.graunt.actuarial.ratio.MortalityRatio;
import dev.graunt.actuarial.ratio.RatioCell;
import dev.graunt.actuarial.ratio.RatioCurve;
import dev.graunt.actuarial.ratio.RatioHistory;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Does a sub-population still stand to its reference as its table assumes? Compares its ratio in the latest years, as
 * many as the table pooled, with the table's ratios averaged over the same cells.
 */
public record RatioDrift(Ages ages, Tolerance tolerance) implements StatisticalTrigger {
    public static final String KIND = "ratio-drift";

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public Finding test(BuiltTable table, Evidence evidence, YearWeights weights, Sex sex) {
        RatioCurve built = table.provenance().ratios().get(sex);
        if (built == null) {
            throw new MissingDataException("the table in force was not built from ratios");
        }
        RatioHistory history = evidence.ratios(sex).within(ages).keeping(year -> weights.of(year) > 0);
        RatioHistory latest = history.latest(table.provenance().pooledYears().size(), weights);
        double observed = ratioOf(latest, weights);
        RatioHistory assumed = asBuilt(latest, built);
        double expected = ratioOf(assumed, weights);
        if (expected <= 0) {
            throw new MissingDataException("the table expects no deaths at ages " + ages);
        }

        YearNoise noise = YearNoise.of(yearly(history), table.provenance());
        // Credibility drew the table toward 1 on purpose. That distance is the table's own error, not a drift.
        double undrawn = history.keeping(table.provenance().pooledYears()::contains)
                .pooled(weights, Credibility.USUAL)
                .map(MortalityRatio::ratio)
                .orElse(expected);
        double drawnIn = (1 - built.credibility()) * (undrawn - 1) / expected;
        double error = Math.sqrt(noise.varianceOf(yearly(assumed)) + noise.baseVariance() + drawnIn * drawnIn);
        double gap = observed / expected - 1;
        List<Integer> years = latest.calendarYears();
        Years span = new Years(years.get(0), years.get(years.size() - 1));
        String summary = String.format(
                Locale.ROOT,
                "the %s ratio at %s in %s was %.2f; the table assumes %.2f",
                sex,
                ages,
                span,
                observed,
                expected);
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

    private double ratioOf(RatioHistory history, YearWeights weights) {
        return history.pooled(weights, Credibility.USUAL)
                .orElseThrow(() -> new MissingDataException("no year has a ratio at ages " + ages))
                .ratio();
    }

    /** The same cells, with the deaths that the table's ratios expect. */
    private static RatioHistory asBuilt(RatioHistory observed, RatioCurve built) {
        List<RatioCell> cells = new ArrayList<>();
        for (RatioCell cell : observed.cells()) {
            double middle = cell.ages().middle();
            double ratio = (built.at((int) Math.floor(middle)) + built.at((int) Math.ceil(middle))) / 2;
            cells.add(
                    new RatioCell(cell.year(), cell.ages(), ratio * cell.expected(), cell.expected(), cell.counted()));
        }
        return new RatioHistory(observed.sex(), cells);
    }

    private static List<YearRate> yearly(RatioHistory history) {
        List<YearRate> series = new ArrayList<>();
        for (int year : history.calendarYears()) {
            List<RatioCell> cells = history.keeping(other -> other == year).cells();
            double deaths = cells.stream().mapToDouble(RatioCell::deaths).sum();
            double expected = cells.stream().mapToDouble(RatioCell::expected).sum();
            if (expected > 0) {
                series.add(new YearRate(
                        year, deaths / expected, expected, cells.stream().allMatch(RatioCell::counted)));
            }
        }
        return series;
    }
}
