package dev.graunt.trigger;

import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.History;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.improvement.StandardPopulation;
import dev.graunt.actuarial.improvement.Trend;
import dev.graunt.actuarial.improvement.YearRate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Was a year out of the ordinary? Compares each year that the table has not seen with the trend of the ten before it. A
 * pandemic must not be projected unseen, so this is always on, and its review always goes to a person.
 *
 * @param tolerance its error is Poisson noise alone, which keeps a small plan's ordinary years from counting
 */
public record Shock(Ages ages, Tolerance tolerance) implements Trigger {
    public static final String KIND = "shock";
    public static final Shock USUAL = new Shock(new Ages(65, 89), new Tolerance(0.1, 3));

    private static final int TREND_YEARS = 10;
    private static final int FEWEST_YEARS = 3;

    @Override
    public String kind() {
        return KIND;
    }

    /** The latest year's finding, after those of any earlier new years that fired. */
    @Override
    public List<Finding> test(Situation situation, Sex sex) {
        Experience own = situation.evidence().own();
        History history = own.history(sex).weighted(situation.weights()).within(ages);
        int known = situation.table().provenance().lastDataYear();
        List<YearRate> rates = history.isEmpty()
                ? List.of()
                : StandardPopulation.of(
                                own, sex, SeriesKey.ALL_CAUSES, history.last().year())
                        .adjustedRates(history, history.last().span());
        List<Finding> findings = new ArrayList<>();
        for (int i = FEWEST_YEARS; i < rates.size(); i++) {
            YearRate year = rates.get(i);
            List<YearRate> before = rates.subList(Math.max(0, i - TREND_YEARS), i);
            if (year.year() > known) {
                Trend.fit(before, situation.weights())
                        .ifPresent(trend -> findings.add(finding(sex, year, before, trend)));
            }
        }
        if (findings.isEmpty()) {
            throw new MissingDataException(
                    "needs a year after " + known + " at ages " + ages + ", and " + FEWEST_YEARS + " before it");
        }
        Finding latest = findings.get(findings.size() - 1);
        return findings.stream()
                .filter(finding -> finding.fired() || finding.equals(latest))
                .toList();
    }

    private Finding finding(Sex sex, YearRate year, List<YearRate> before, Trend trend) {
        double expected = trend.rateIn(year.year());
        double gap = year.rate() / expected - 1;
        double error = 0;
        if (year.counted()) {
            // The year's own deaths, the line's level, and its slope over the distance from its middle.
            double earlierDeaths = before.stream().mapToDouble(YearRate::deaths).sum();
            double distance = year.year()
                    - before.stream().mapToInt(YearRate::year).average().orElseThrow();
            error = Math.sqrt(1 / Math.max(1, expected * year.exposure())
                    + 1 / Math.max(1, earlierDeaths)
                    + distance * distance * trend.poissonVariance());
        }
        String summary = String.format(
                Locale.ROOT,
                "%s mortality at %s in %d was %.1f%% %s the trend of the years before",
                sex,
                ages,
                year.year(),
                100 * Math.abs(gap),
                gap < 0 ? "below" : "above");
        return new Finding(
                KIND,
                sex,
                ages,
                new Years(year.year(), year.year()),
                year.rate(),
                expected,
                gap,
                error,
                tolerance.threshold(),
                tolerance.isExceededBy(gap, error),
                summary);
    }
}
