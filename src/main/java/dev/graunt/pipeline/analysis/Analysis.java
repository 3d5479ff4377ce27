package dev.graunt.pipeline.analysis;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.improvement.BandImprovement;
import dev.graunt.actuarial.ratio.BandRatio;
import dev.graunt.pipeline.intake.RevisionId;
import java.util.List;

/**
 * What a population's experience shows.
 *
 * @param revisions its own, and then its reference's
 * @param improvement by sex, cause and band, over the latest 10 and 15 years
 * @param adjustedRates by sex, cause and band, adjusted to the latest year's exposure
 * @param ratios to the reference: for each year, and by age over the latest three
 */
public record Analysis(
        String population,
        List<RevisionId> revisions,
        List<BandImprovement> improvement,
        List<AdjustedRates> adjustedRates,
        List<Expectancy> lifeExpectancy,
        List<BandRatio> ratios) {

    /** A band's age-adjusted death rate in each of the years. */
    public record AdjustedRates(Sex sex, String cause, Ages ages, List<Integer> years, List<Double> rates) {}

    /** A period life expectancy. */
    public record Expectancy(Sex sex, int year, int age, double value) {}

    /** What is announced of an analysis that failed. */
    static Analysis empty(List<RevisionId> revisions) {
        return new Analysis(revisions.get(0).population(), revisions, List.of(), List.of(), List.of(), List.of());
    }

    /** The part that is published as an event: all causes together, and the latest years, so that it stays small. */
    Analysis inBrief() {
        int lastYear = lifeExpectancy.stream().mapToInt(Expectancy::year).max().orElse(0);
        int lastRatioYear =
                ratios.stream().mapToInt(ratio -> ratio.years().last()).max().orElse(0);
        return new Analysis(
                population,
                revisions,
                improvement.stream()
                        .filter(band -> band.cause().equals(SeriesKey.ALL_CAUSES))
                        .toList(),
                adjustedRates.stream()
                        .filter(band -> band.cause().equals(SeriesKey.ALL_CAUSES))
                        .toList(),
                lifeExpectancy.stream()
                        .filter(value -> value.year() == lastYear)
                        .toList(),
                ratios.stream()
                        .filter(ratio -> ratio.years().last() == lastRatioYear)
                        .toList());
    }
}
