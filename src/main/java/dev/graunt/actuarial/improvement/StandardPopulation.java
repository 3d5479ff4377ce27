package dev.graunt.actuarial.improvement;

import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Cell;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.Grouping;
import dev.graunt.actuarial.experience.History;
import dev.graunt.actuarial.experience.ObservedYear;
import dev.graunt.actuarial.experience.Sex;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One year's exposure, both sexes together, by which a band's death rates are age-adjusted. A crude rate would take
 * the ageing of the band for a change in mortality.
 */
public final class StandardPopulation {
    private final ObservedYear standard;

    private StandardPopulation(ObservedYear standard) {
        this.standard = standard;
    }

    /** Males and females together where the year has both, and otherwise the given sex alone. */
    public static StandardPopulation of(Experience experience, Sex sex, String cause, int year) {
        Optional<ObservedYear> males = experience.history(Sex.MALE, cause).year(year);
        Optional<ObservedYear> females = experience.history(Sex.FEMALE, cause).year(year);
        ObservedYear own = experience
                .history(sex, cause)
                .year(year)
                .orElseThrow(() -> new MissingDataException(
                        "the standard year " + year + " has no " + sex + " deaths and exposures"));
        if (sex == Sex.BOTH || males.isEmpty() || females.isEmpty()) {
            return new StandardPopulation(own);
        }
        List<Ages> groups = ObservedYear.commonAges(List.of(males.get(), females.get()));
        if (!groups.equals(own.ages())) {
            // The other sex has other ages or coarser groups, and would cost this one some of its own.
            return new StandardPopulation(own);
        }
        List<Cell> men = males.get().regrouped(groups).cells();
        List<Cell> women = females.get().regrouped(groups).cells();
        List<Cell> both = IntStream.range(0, groups.size())
                .mapToObj(i -> new Cell(
                        groups.get(i), 0, men.get(i).exposure() + women.get(i).exposure()))
                .toList();
        return new StandardPopulation(new ObservedYear(year, both, own.counted()));
    }

    /** The standard's groups that lie within the band: the ages that an adjusted rate covers. */
    public List<Ages> groupsWithin(Ages band) {
        return standard.within(band).ages();
    }

    /** The band's age-adjusted rate in each year that has all of the standard's ages within it. */
    public List<YearRate> adjustedRates(History history, Ages band) {
        ObservedYear weights = standard.within(band);
        List<Ages> wanted = weights.ages();
        List<Ages> absent = Grouping.uncovered(band, wanted);
        List<ObservedYear> whole = history.within(band).years().stream()
                .filter(year -> Grouping.uncovered(band, Grouping.finestCommon(List.of(wanted, year.ages())))
                        .equals(absent))
                .toList();
        if (whole.isEmpty() || weights.exposure() <= 0) {
            return List.of();
        }
        List<ObservedYear> all = new ArrayList<>(whole);
        all.add(weights);
        List<Ages> groups = exposedInEveryYear(ObservedYear.commonAges(all), whole);
        List<Cell> standardCells = weights.regrouped(groups).cells();
        return whole.stream()
                .map(year -> adjusted(year.regrouped(groups), standardCells))
                .toList();
    }

    /** Joins a group that some year leaves empty, as the very oldest often are, to its neighbour. */
    private static List<Ages> exposedInEveryYear(List<Ages> groups, List<ObservedYear> years) {
        BitSet empty = new BitSet();
        for (ObservedYear year : years) {
            List<Cell> cells = year.regrouped(groups).cells();
            IntStream.range(0, cells.size())
                    .filter(i -> cells.get(i).exposure() <= 0)
                    .forEach(empty::set);
        }
        int firstExposed = empty.nextClearBit(0);
        List<Ages> joined = new ArrayList<>();
        for (int i = 0; i < groups.size(); i++) {
            if (i > 0 && (empty.get(i) || i == firstExposed)) {
                Ages younger = joined.remove(joined.size() - 1);
                joined.add(new Ages(younger.first(), groups.get(i).last()));
            } else {
                joined.add(groups.get(i));
            }
        }
        return joined;
    }

    private static YearRate adjusted(ObservedYear year, List<Cell> standardCells) {
        double deaths = 0;
        double exposure = 0;
        for (int i = 0; i < standardCells.size(); i++) {
            deaths += standardCells.get(i).exposure() * year.cells().get(i).rate();
            exposure += standardCells.get(i).exposure();
        }
        return new YearRate(year.year(), deaths / exposure, year.exposure(), year.counted());
    }
}
