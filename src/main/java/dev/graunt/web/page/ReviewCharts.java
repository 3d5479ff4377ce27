package dev.graunt.web.page;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.explanation.Tracking;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.actuarial.valuation.Headline;
import dev.graunt.pipeline.review.Review;
import dev.graunt.trigger.Evidence;
import dev.graunt.trigger.Finding;
import dev.graunt.web.page.Chart.Kind;
import dev.graunt.web.page.Chart.Stroke;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The pictures of a review, each for every sex of its candidate. */
record ReviewCharts(Review review, MortalityTable inForce, MortalityTable candidate, Evidence evidence) {
    private static final Ages USUAL_AGES = new Ages(65, 89);
    private static final int YEARS_BEFORE = 10;
    private static final int YEARS_AHEAD = 5;

    List<Chart> observedAgainstAssumed() {
        Ages ages = review.findings().stream()
                .filter(Finding::fired)
                .map(Finding::ages)
                .filter(band -> !band.isSingle() && !band.isOpen())
                .findFirst()
                .orElse(USUAL_AGES);
        return bySex(sex -> {
            Tracking tracking = new Tracking(evidence.own(), inForce, sex, ages);
            return new Plot(Kind.LINES, "Year", Plot.DEATH_RATE, Plot.PER_THOUSAND, 2)
                    .add(
                            "Observed",
                            Plot.OBSERVED,
                            Stroke.POINTS,
                            tracking.observed().tailMap(inForce.years().first() - YEARS_BEFORE))
                    .add(
                            "Version " + review.inForce(),
                            Plot.IN_FORCE,
                            Stroke.DASHED,
                            tracking.assumed(inForce, YEARS_AHEAD))
                    .add("Candidate", Plot.CANDIDATE, Stroke.SOLID, tracking.assumed(candidate, YEARS_AHEAD))
                    .chart(Words.people(sex) + " aged " + ages, "Adjusted to the ages of the latest year.");
        });
    }

    List<Chart> waterfalls() {
        return review.change().stream()
                .filter(move -> move.measure() == Headline.Kind.ANNUITY)
                .map(move -> {
                    Plot plot = new Plot(Kind.WATERFALL, "Cause", "Change in the value of 1 a year", 1, 3);
                    List<String> causes =
                            List.of("Restated data", "New data", "Basis", "Reference table", "Engine", "Total");
                    List<Double> changes = List.of(
                            move.restatedData(),
                            move.newData(),
                            move.basis(),
                            move.referenceTable(),
                            move.engine(),
                            move.total());
                    IntStream.range(0, causes.size()).forEach(i -> plot.name(i, causes.get(i)));
                    return plot.add("Change", 0, Stroke.SOLID, Plot.over(0, changes.size() - 1, changes::get))
                            .chart(
                                    Words.people(move.sex()) + ": the annuity at " + move.age(),
                                    "From version " + review.inForce() + " to the candidate, one input at a time.");
                })
                .toList();
    }

    List<Chart> differences() {
        return bySex(sex -> new TableCharts(candidate, sex)
                .difference(inForce, Words.people(sex) + ": the candidate against version " + review.inForce()));
    }

    private List<Chart> bySex(Function<Sex, Chart> chart) {
        return candidate.sexes().stream().map(chart).filter(Chart::hasFigures).toList();
    }
}
