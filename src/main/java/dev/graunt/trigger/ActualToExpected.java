package dev.graunt.trigger;

import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.History;
import dev.graunt.actuarial.experience.ObservedYear;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.YearWeights;
import dev.graunt.actuarial.improvement.StandardPopulation;
import dev.graunt.actuarial.improvement.YearRate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Did as many die as the table expected? Compares the deaths of the latest years, all of them after the table's last
 * data year, with those that it expects of the same exposure.
 */
public record ActualToExpected(Ages ages, int years, Tolerance tolerance) implements StatisticalTrigger {
    public static final String KIND = "actual-to-expected";

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public Finding test(BuiltTable table, Evidence evidence, YearWeights weights, Sex sex) {
        History history = table.table().covering(evidence.own().history(sex).weighted(weights), ages);
        History latest = history.keeping(table::foresaw).latest(years);
        if (latest.size() < years) {
            throw new MissingDataException("needs " + years + " years after "
                    + table.provenance().lastDataYear() + " at ages " + ages + ", and has " + latest.size());
        }
        boolean counted = latest.years().stream().allMatch(ObservedYear::counted);
        double observed = 0;
        double expected = 0;
        List<YearRate> expectedRates = new ArrayList<>();
        for (ObservedYear reported : latest.years()) {
            ObservedYear year = counted ? reported : reported.asRates();
            double deaths = table.table().expected(sex, year).deaths();
            observed += weights.of(year.year()) * year.deaths();
            expected += weights.of(year.year()) * deaths;
            expectedRates.add(new YearRate(year.year(), deaths / year.exposure(), year.exposure(), counted));
        }
        if (expected <= 0) {
            throw new MissingDataException("the table expects no deaths at ages " + ages);
        }
        StandardPopulation standard = StandardPopulation.of(
                evidence.own(), sex, SeriesKey.ALL_CAUSES, latest.last().year());
        Ages covered = latest.last().span();
        YearNoise noise = YearNoise.of(standard.adjustedRates(history, covered), table.provenance());
        double error = Math.sqrt(noise.varianceOf(expectedRates) + noise.baseVariance());
        double gap = observed / expected - 1;
        String summary = String.format(
                Locale.ROOT,
                "%s deaths at %s in %s were %.1f%% %s than the table expects",
                sex,
                ages,
                latest.span(),
                100 * Math.abs(gap),
                gap < 0 ? "fewer" : "more");
        return new Finding(
                KIND,
                sex,
                ages,
                latest.span(),
                observed,
                expected,
                gap,
                error,
                tolerance.threshold(),
                tolerance.isExceededBy(gap, error),
                summary);
    }
}
