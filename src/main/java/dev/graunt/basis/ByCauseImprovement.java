package dev.graunt.basis;

import dev.graunt.actuarial.CalculationException;
import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.ObservedYear;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.improvement.AgeTrends;
import dev.graunt.actuarial.improvement.Trend;
import dev.graunt.actuarial.lifetable.PeriodTables;
import dev.graunt.actuarial.projection.BaseRates;
import dev.graunt.actuarial.projection.Convergence;
import dev.graunt.actuarial.projection.MortalityTable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.SortedMap;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;

/**
 * Actuarial Study 120's projection: m converges for each sex, age group and cause, the causes are summed, and each
 * year's life table is built from the sum.
 *
 * @param window the number of yearly changes behind the initial rates
 * @param negativeShare the share of a negative initial rate that is kept
 * @param ultimate by cause
 * @param place where the basis lists the causes, for a mistake that only the data can show
 */
public record ByCauseImprovement(
        TrendBase base,
        int window,
        double negativeShare,
        SortedMap<String, RatesByAge> ultimate,
        Timetable timetable,
        String place)
        implements ImprovementMethod {

    /** How far the causes may miss a reported total, for rounding and deaths of unstated cause. */
    private static final double LARGEST_SHORTFALL = 0.02;

    /** The basis's causes, once they are seen to be those of the latest data. */
    @Override
    public List<String> causes(Experience experience) {
        List<String> reported = experience.latestCauses();
        for (String cause : reported) {
            if (!ultimate.containsKey(cause)) {
                throw new CalculationException(
                        place + ": the cause '" + cause + "' has no ultimate rate; add one, as in '" + cause
                                + ": 0.5%'. The data's causes are " + String.join(", ", reported));
            }
        }
        for (String cause : ultimate.keySet()) {
            if (!experience.causes().contains(cause)) {
                throw new MissingDataException(place + ": '" + experience.population() + "' has no deaths and "
                        + "exposures for the cause '" + cause + "'; send them, or remove its rate");
            }
        }
        return List.copyOf(ultimate.keySet());
    }

    @Override
    public boolean needsExperience() {
        return true;
    }

    @Override
    public Map<Sex, MortalityTable.Rates> project(
            Map<Sex, BaseRates> start, Past past, Years years, Consumer<String> notes) {
        Convergence convergence = timetable.given(past.lastDataYear());
        Map<Sex, List<ObservedYear>> summed = new EnumMap<>(Sex.class);
        for (Sex sex : start.keySet()) {
            requireWholeList(past, sex);
            List<ObservedYear> path = allCauses(past, sex, convergence, years);
            summed.put(sex, path);
            notes.accept(resultingPace(sex, path, convergence.ultimateFrom()));
        }
        List<PeriodTables> byYear = new ArrayList<>();
        for (int year = years.first(); year <= years.last(); year++) {
            Map<Sex, ObservedYear> ofYear = new EnumMap<>(Sex.class);
            summed.forEach((sex, path) -> ofYear.put(sex, path.get(byYear.size())));
            PeriodTables tables = base.tables(ofYear);
            tables.notes().forEach(notes);
            byYear.add(tables);
        }
        Map<Sex, MortalityTable.Rates> rates = new EnumMap<>(Sex.class);
        start.keySet()
                .forEach(sex -> rates.put(
                        sex,
                        (age, year) -> byYear.get(year - years.first()).of(sex).q(age)));
        return rates;
    }

    /** Causes that leave some deaths out would give a table that is too light. */
    private void requireWholeList(Past past, Sex sex) {
        past.history(sex, SeriesKey.ALL_CAUSES)
                .year(past.lastDataYear())
                .filter(all -> all.counted() && all.deaths() > 0)
                .ifPresent(all -> {
                    double share = ultimate.keySet().stream()
                                    .mapToDouble(cause ->
                                            past.history(sex, cause).last().deaths())
                                    .sum()
                            / all.deaths();
                    if (Math.abs(share - 1) > LARGEST_SHORTFALL) {
                        throw new CalculationException(String.format(
                                Locale.ROOT,
                                "%s: the causes add up to %.0f%% of all %s deaths in %d; they must not overlap, "
                                        + "and any rest must come as a cause of its own",
                                place,
                                100 * share,
                                sex,
                                all.year()));
                    }
                });
    }

    /** The sum of the causes' rates in each year. */
    private List<ObservedYear> allCauses(Past past, Sex sex, Convergence convergence, Years years) {
        List<String> causes = List.copyOf(ultimate.keySet());
        TrendBase.Fitted rates = base.fitted(past, sex, causes);
        List<Ages> groups = rates.exposed().ages();
        List<List<IntToDoubleFunction>> paces = causes.stream()
                .map(cause -> paces(past, sex, cause, groups, convergence))
                .toList();
        List<ObservedYear> path = new ArrayList<>(List.of(rates.summed(years.first())));
        for (int year = years.first() + 1; year <= years.last(); year++) {
            for (int cause = 0; cause < causes.size(); cause++) {
                for (int group = 0; group < groups.size(); group++) {
                    rates.byCause().get(cause)[group] *=
                            1 - paces.get(cause).get(group).applyAsDouble(year);
                }
            }
            path.add(rates.summed(year));
        }
        return path;
    }

    /** Each group's improvement by year. A group with too few deaths to show a trend starts at its ultimate rate. */
    private List<IntToDoubleFunction> paces(
            Past past, Sex sex, String cause, List<Ages> groups, Convergence convergence) {
        NavigableMap<Ages, Trend> trends =
                AgeTrends.of(past.window(sex, cause, window).regrouped(year -> year.filling(groups)), past.weights());
        IntToDoubleFunction ultimateByAge =
                Objects.requireNonNull(ultimate.get(cause)).of(sex, past);
        List<IntToDoubleFunction> paces = new ArrayList<>();
        for (Ages group : groups) {
            int age = (int) group.middle();
            double last = ultimateByAge.applyAsDouble(age);
            double first = trends.entrySet().stream()
                    // Earlier years may have coarser groups.
                    .filter(trend -> trend.getKey().overlaps(group))
                    .findFirst()
                    .map(trend -> trend.getValue().yearlyImprovement())
                    .map(rate -> rate < 0 ? negativeShare * rate : rate)
                    .orElse(last);
            paces.add(convergence.path(sex, age, first, last));
        }
        return paces;
    }

    /** Every year has the last data year's exposure, so its deaths are age-adjusted. */
    private static String resultingPace(Sex sex, List<ObservedYear> path, int ultimateFrom) {
        int firstYear = path.get(0).year();
        int later = Math.max(1, Math.min(path.size() - 1, ultimateFrom - firstYear));
        IntToDoubleFunction pace =
                i -> 100 * (1 - path.get(i).deaths() / path.get(i - 1).deaths());
        return String.format(
                Locale.ROOT,
                "%s mortality from all causes, age-adjusted, improves by %.2f%% in %d and by %.2f%% in %d",
                sex,
                pace.applyAsDouble(1),
                firstYear + 1,
                pace.applyAsDouble(later),
                firstYear + later);
    }
}
