package dev.graunt.actuarial.experience;

import dev.graunt.actuarial.MissingDataException;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;

/** The observed years of one sex and cause, oldest first. Years may be missing. */
public record History(Sex sex, List<ObservedYear> years) {
    public History {
        years = List.copyOf(years);
    }

    public Optional<ObservedYear> year(int year) {
        return years.stream().filter(observed -> observed.year() == year).findFirst();
    }

    public History in(Years span) {
        return keeping(span::contains);
    }

    public History through(int lastYear) {
        return keeping(year -> year <= lastYear);
    }

    /** Without the years of weight 0. */
    public History weighted(YearWeights weights) {
        return keeping(year -> weights.of(year) > 0);
    }

    public History keeping(IntPredicate wanted) {
        return new History(
                sex, years.stream().filter(year -> wanted.test(year.year())).toList());
    }

    /** Each year in other groups. */
    public History regrouped(UnaryOperator<ObservedYear> grouping) {
        return new History(sex, years.stream().map(grouping).toList());
    }

    /** The latest years, up to this many. */
    public History latest(int count) {
        return new History(sex, years.subList(Math.max(0, years.size() - count), years.size()));
    }

    /** The cells within the band, in the years that have exposure there. */
    public History within(Ages band) {
        return new History(
                sex,
                years.stream()
                        .map(year -> year.within(band))
                        .filter(year -> year.exposure() > 0)
                        .toList());
    }

    public boolean isEmpty() {
        return years.isEmpty();
    }

    public int size() {
        return years.size();
    }

    public List<Integer> calendarYears() {
        return years.stream().map(ObservedYear::year).toList();
    }

    /** From the first year to the last. */
    public Years span() {
        return new Years(years.get(0).year(), last().year());
    }

    public ObservedYear last() {
        if (years.isEmpty()) {
            throw new MissingDataException("no year has " + sex + " deaths and exposures");
        }
        return years.get(years.size() - 1);
    }
}
