package dev.graunt.actuarial.ratio;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Cell;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.Figure;
import dev.graunt.actuarial.experience.History;
import dev.graunt.actuarial.experience.ObservedYear;
import dev.graunt.actuarial.experience.Series;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.YearWeights;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/**
 * One sex of a sub-population against its reference, cell by cell. Where deaths and exposures exist for a cell they
 * win; then comes a quotient of central rates; then a reported ratio, taken as it is.
 *
 * @param cells by year, then age
 */
public record RatioHistory(Sex sex, List<RatioCell> cells) {
    /** The expected deaths that each year of age of a reported ratio counts for, where the reference gives none. */
    private static final double NOTIONAL_DEATHS = 1000;

    public RatioHistory {
        cells = List.copyOf(cells);
    }

    public static RatioHistory of(Experience own, Experience reference, Sex sex) {
        History references = reference.history(sex);
        NavigableMap<Integer, List<RatioCell>> byYear = new TreeMap<>();
        for (ObservedYear year : own.history(sex).years()) {
            references.year(year.year()).ifPresent(other -> byYear.put(year.year(), measured(year, other)));
        }
        for (Series reported : own.reportedRatios(sex)) {
            int year = reported.key().year();
            List<RatioCell> cells = byYear.computeIfAbsent(year, unused -> new ArrayList<>());
            for (Figure.Stated figure : reported.stated()) {
                if (cells.stream().noneMatch(cell -> cell.ages().overlaps(figure.ages()))) {
                    double weight = weightOf(figure.ages(), references.year(year));
                    cells.add(new RatioCell(year, figure.ages(), figure.value() * weight, weight, false));
                }
            }
            cells.sort(Comparator.comparing(RatioCell::ages));
        }
        return new RatioHistory(
                sex, byYear.values().stream().flatMap(List::stream).toList());
    }

    private static List<RatioCell> measured(ObservedYear own, ObservedYear reference) {
        List<Ages> groups = ObservedYear.commonAges(List.of(own, reference));
        List<Cell> ours = own.regrouped(groups).cells();
        List<Cell> theirs = reference.regrouped(groups).cells();
        List<RatioCell> cells = new ArrayList<>();
        for (int i = 0; i < groups.size(); i++) {
            Cell cell = ours.get(i);
            if (cell.exposure() > 0 && theirs.get(i).exposure() > 0) {
                double expected = cell.exposure() * theirs.get(i).rate();
                cells.add(new RatioCell(own.year(), cell.ages(), cell.deaths(), expected, own.counted()));
            }
        }
        return cells;
    }

    /** Reported ratios are averaged by the reference's deaths at their ages, or else by their widths. */
    private static double weightOf(Ages ages, Optional<ObservedYear> reference) {
        return reference
                .map(year -> year.within(ages).deaths())
                .filter(deaths -> deaths > 0)
                .orElse(NOTIONAL_DEATHS * (ages.isOpen() ? 5 : ages.width()));
    }

    public RatioHistory within(Ages band) {
        return new RatioHistory(
                sex, cells.stream().filter(cell -> band.contains(cell.ages())).toList());
    }

    public RatioHistory keeping(IntPredicate wantedYear) {
        return new RatioHistory(
                sex, cells.stream().filter(cell -> wantedYear.test(cell.year())).toList());
    }

    /** The latest years that have weight, up to this many. */
    public RatioHistory latest(int count, YearWeights weights) {
        List<Integer> weighted =
                calendarYears().stream().filter(year -> weights.of(year) > 0).toList();
        return keeping(weighted.subList(Math.max(0, weighted.size() - count), weighted.size())::contains);
    }

    public List<Integer> calendarYears() {
        return cells.stream().map(RatioCell::year).distinct().toList();
    }

    public Optional<MortalityRatio> pooled(YearWeights weights, Credibility credibility) {
        return MortalityRatio.of(cells, weights, credibility);
    }
}
