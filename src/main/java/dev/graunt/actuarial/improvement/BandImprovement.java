package dev.graunt.actuarial.improvement;

import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.Grouping;
import dev.graunt.actuarial.experience.History;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.Years;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The improvement of one band's age-adjusted death rate over a span of years.
 *
 * @param improvement null where the deaths are too few to show any
 * @param agesLeftOut ages of the band that the data lack, or hold only in a group that reaches outside it
 * @param yearsLeftOut years of the span that lack some of the remaining ages
 */
public record BandImprovement(
        Sex sex,
        String cause,
        Ages ages,
        Years years,
        @Nullable Double improvement,
        @Nullable Double standardError,
        List<Ages> agesLeftOut,
        List<Integer> yearsLeftOut) {

    /**
     * How to measure.
     *
     * @param standardYear whose exposure the rates are adjusted to; null for the last year of the span that has data
     */
    public record Method(Estimator estimator, @Nullable Integer standardYear) {
        public static final Method USUAL = new Method(Estimator.REGRESSION, null);
    }

    /**
     * Measures each band.
     *
     * @throws MissingDataException if a band has fewer than two years
     */
    public static List<BandImprovement> of(
            Experience experience, Sex sex, String cause, List<Ages> bands, Years span, Method method) {
        History history = experience.history(sex, cause).in(span);
        if (history.isEmpty()) {
            throw new MissingDataException("no year of " + span + " has " + sex + " deaths and exposures");
        }
        int standardYear =
                Objects.requireNonNullElse(method.standardYear(), history.last().year());
        StandardPopulation standard = StandardPopulation.of(experience, sex, cause, standardYear);
        List<BandImprovement> measured = new ArrayList<>();
        for (Ages band : bands) {
            List<Ages> groups = standard.groupsWithin(band);
            if (groups.isEmpty()) {
                throw new MissingDataException("no " + sex + " age group of " + standardYear + " lies within ages "
                        + band + "; choose a band made of the data's groups");
            }
            List<YearRate> rates = standard.adjustedRates(history, band);
            Optional<Improvement> found = method.estimator().measure(rates, band, span);
            Set<Integer> used = rates.stream().map(YearRate::year).collect(Collectors.toSet());
            measured.add(new BandImprovement(
                    sex,
                    cause,
                    band,
                    span,
                    found.map(Improvement::rate).orElse(null),
                    found.map(Improvement::standardError).orElse(null),
                    Grouping.uncovered(band, groups),
                    IntStream.rangeClosed(span.first(), span.last())
                            .filter(year -> !used.contains(year))
                            .boxed()
                            .toList()));
        }
        return measured;
    }
}
