package dev.graunt.actuarial.experience;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Pairs a year's deaths with its exposure, whichever way each was reported, or says why the year must wait. */
final class Pairing {
    /** What came of one sex, year and cause. */
    sealed interface Outcome {}

    record Paired(ObservedYear year) implements Outcome {}

    record Waits(String reason) implements Outcome {}

    /** Nothing was reported that lacks its other half. */
    record Nothing() implements Outcome {}

    static final String NO_DEATHS = "exposure but no deaths";

    private final Map<SeriesKey, Series> series;
    private final Sex sex;
    private final int year;
    private final String cause;

    Pairing(Map<SeriesKey, Series> series, Sex sex, int year, String cause) {
        this.series = series;
        this.sex = sex;
        this.year = year;
        this.cause = cause;
    }

    Outcome outcome() {
        List<Figure.Stated> deaths = stated(new SeriesKey(Measure.DEATHS, sex, year, cause));
        List<Figure.Stated> rates = stated(new SeriesKey(Measure.CENTRAL_RATE, sex, year, cause));
        List<SeriesKey> exposureKeys = exposureKeys();
        List<Figure.Stated> exposure = meanOf(exposureKeys);
        if (!deaths.isEmpty() && !exposure.isEmpty()) {
            return unlessBare(Measure.DEATHS, exposureKeys, () -> pair(deaths, exposure));
        }
        if (!rates.isEmpty()) {
            return unlessBare(Measure.CENTRAL_RATE, List.of(), () -> new Paired(ObservedYear.ofRates(year, rates)));
        }
        if (!deaths.isEmpty()) {
            return new Waits(
                    stated(SeriesKey.of(Measure.POPULATION, sex, year)).isEmpty()
                            ? "deaths but no exposure"
                            : "deaths, but no exposure until the population of 1 January " + (year + 1) + " arrives");
        }
        boolean expectsDeaths = cause.equals(SeriesKey.ALL_CAUSES) && !exposure.isEmpty();
        return expectsDeaths ? new Waits(NO_DEATHS) : new Nothing();
    }

    List<Figure.Stated> exposure() {
        return meanOf(exposureKeys());
    }

    /** Exposure as reported, or else the populations at the two ends of the year. */
    private List<SeriesKey> exposureKeys() {
        SeriesKey exposure = SeriesKey.of(Measure.EXPOSURE, sex, year);
        SeriesKey opening = SeriesKey.of(Measure.POPULATION, sex, year);
        if (!stated(exposure).isEmpty() || stated(opening).isEmpty()) {
            return List.of(exposure);
        }
        SeriesKey closing = SeriesKey.of(Measure.YEAR_END_POPULATION, sex, year);
        if (stated(closing).isEmpty() && year < Years.LATEST) {
            closing = SeriesKey.of(Measure.POPULATION, sex, year + 1);
        }
        return List.of(opening, closing);
    }

    private List<Figure.Stated> meanOf(List<SeriesKey> keys) {
        if (keys.size() == 1) {
            return stated(keys.get(0));
        }
        List<Figure.Stated> opening = stated(keys.get(0));
        List<Figure.Stated> closing = stated(keys.get(1));
        List<Ages> groups = commonAges(opening, closing);
        double[] first = sums(groups, opening);
        double[] last = sums(groups, closing);
        return IntStream.range(0, groups.size())
                .mapToObj(i -> new Figure.Stated(groups.get(i), (first[i] + last[i]) / 2))
                .toList();
    }

    private Outcome pair(List<Figure.Stated> deaths, List<Figure.Stated> exposure) {
        List<Ages> groups = commonAges(deaths, exposure);
        if (groups.isEmpty()) {
            return new Waits("deaths and exposure have no age group in common");
        }
        return new Paired(ObservedYear.of(year, groups, sums(groups, deaths), sums(groups, exposure), true));
    }

    private Outcome unlessBare(Measure measure, List<SeriesKey> others, Supplier<Outcome> whole) {
        List<SeriesKey> used = new ArrayList<>(others);
        used.add(new SeriesKey(measure, sex, year, cause));
        for (SeriesKey key : used) {
            Series found = series.get(key);
            if (found != null && !found.bare().isEmpty()) {
                return new Waits(WaitingYear.bareReason(found));
            }
        }
        return whole.get();
    }

    private List<Figure.Stated> stated(SeriesKey key) {
        Series found = series.get(key);
        return found == null ? List.of() : found.stated();
    }

    private static List<Ages> commonAges(List<Figure.Stated> one, List<Figure.Stated> other) {
        return Grouping.finestCommon(List.of(
                one.stream().map(Figure::ages).toList(),
                other.stream().map(Figure::ages).toList()));
    }

    private static double[] sums(List<Ages> groups, List<Figure.Stated> figures) {
        return Grouping.sums(groups, figures, Figure::ages, Figure.Stated::value);
    }
}
