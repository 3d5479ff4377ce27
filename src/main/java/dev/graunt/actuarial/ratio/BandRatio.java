package dev.graunt.actuarial.ratio;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Grouping;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.YearWeights;
import dev.graunt.actuarial.experience.Years;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A sub-population's mortality ratio in one band over a span of years. The counts and limits are null for a quotient
 * of rates and for a reported ratio.
 *
 * @param agesLeftOut ages of the band that some year lacks, as when a figure is suppressed: the sums are incomplete
 */
public record BandRatio(
        Sex sex,
        Ages ages,
        Years years,
        @Nullable Double deaths,
        @Nullable Double expected,
        double ratio,
        @Nullable Double lower,
        @Nullable Double upper,
        double credibility,
        List<Ages> agesLeftOut) {

    /** Empty where no deaths are expected in the band and years. */
    public static Optional<BandRatio> of(RatioHistory history, Ages band, Years span, Credibility credibility) {
        RatioHistory cells = history.keeping(span::contains).within(band);
        List<Ages> inEveryYear = Grouping.finestCommon(cells.calendarYears().stream()
                .map(year -> cells.keeping(other -> other == year).cells().stream()
                        .map(RatioCell::ages)
                        .toList())
                .toList());
        return cells.pooled(YearWeights.EQUAL, credibility).map(pooled -> {
            Optional<MortalityRatio.Counts> counts = Optional.ofNullable(pooled.counts());
            return new BandRatio(
                    history.sex(),
                    band,
                    span,
                    counts.map(MortalityRatio.Counts::deaths).orElse(null),
                    counts.map(MortalityRatio.Counts::expected).orElse(null),
                    pooled.ratio(),
                    counts.map(MortalityRatio.Counts::lower).orElse(null),
                    counts.map(MortalityRatio.Counts::upper).orElse(null),
                    pooled.credibility(),
                    Grouping.uncovered(band, inEveryYear));
        });
    }
}
