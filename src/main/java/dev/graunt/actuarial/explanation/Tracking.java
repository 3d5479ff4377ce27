package dev.graunt.actuarial.explanation;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.History;
import dev.graunt.actuarial.experience.ObservedYear;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.improvement.StandardPopulation;
import dev.graunt.actuarial.projection.MortalityTable;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A band's death rate by year, as it was and as a table has it. Both are adjusted to the ages of the latest year, so
 * that
 * they compare with each other and over time.
 */
public final class Tracking {
    private final History history;
    private final Experience experience;

    /** Takes the age groups of the band that the table has rates for. */
    public Tracking(Experience experience, MortalityTable table, Sex sex, Ages band) {
        this.experience = experience;
        this.history = table.covering(experience.history(sex), band);
    }

    public SortedMap<Integer, Double> observed() {
        return adjusted(history);
    }

    /** From the table's first year, up to some years past the data. */
    public SortedMap<Integer, Double> assumed(MortalityTable table, int yearsAhead) {
        if (history.isEmpty()
                || !table.sexes().contains(history.sex())
                || table.firstAge() > history.last().span().first()) {
            return new TreeMap<>();
        }
        ObservedYear last = history.last();
        return adjusted(new History(
                history.sex(),
                IntStream.rangeClosed(
                                table.years().first(), Math.min(table.years().last(), last.year() + yearsAhead))
                        .mapToObj(year ->
                                table.expected(history.sex(), new ObservedYear(year, last.cells(), last.counted())))
                        .toList()));
    }

    private SortedMap<Integer, Double> adjusted(History years) {
        SortedMap<Integer, Double> rates = new TreeMap<>();
        if (!years.isEmpty()) {
            StandardPopulation.of(
                            experience,
                            history.sex(),
                            SeriesKey.ALL_CAUSES,
                            history.last().year())
                    .adjustedRates(years, history.last().span())
                    .forEach(rate -> rates.put(rate.year(), rate.rate()));
        }
        return rates;
    }
}
