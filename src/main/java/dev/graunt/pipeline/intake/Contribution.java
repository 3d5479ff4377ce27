package dev.graunt.pipeline.intake;

import dev.graunt.actuarial.experience.Series;
import dev.graunt.actuarial.experience.Years;
import java.util.List;
import java.util.function.Function;

/**
 * What one release says of one population.
 *
 * @param years those to be revised, rising
 * @param parts its events, highest rank first
 * @param series those of a span of years, in the order of the parts
 */
record Contribution(
        String population, List<Integer> years, List<Reports.Part> parts, Function<Years, List<Series>> series) {
    /** Of a release that is one event, which need not be read back. */
    static Contribution of(ExperienceReport report, long reportId) {
        return new Contribution(
                report.population(),
                report.series().stream()
                        .map(series -> series.key().year())
                        .distinct()
                        .sorted()
                        .toList(),
                List.of(new Reports.Part(reportId, report.time(), report.reference())),
                span -> report.series().stream()
                        .filter(series -> span.contains(series.key().year()))
                        .toList());
    }
}
