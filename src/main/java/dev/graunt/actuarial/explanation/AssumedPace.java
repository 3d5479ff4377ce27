package dev.graunt.actuarial.explanation;

import dev.graunt.actuarial.CalculationException;
import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.History;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.improvement.Estimator;
import dev.graunt.actuarial.improvement.Improvement;
import dev.graunt.actuarial.improvement.StandardPopulation;
import dev.graunt.actuarial.projection.MortalityTable;
import java.util.Optional;
import java.util.function.Function;

/**
 * A table's improvement beside the observed, as Lu and Wong (2011) set out Scale AA's. Both are measured alike: on the
 * deaths that occurred, and on those that the table expects of the same exposure.
 */
public record AssumedPace(Sex sex, Ages ages, Years years, double assumed, double observed) {
    /** Empty where the deaths are too few to show a trend. */
    public static Optional<AssumedPace> of(
            MortalityTable table, Experience experience, Sex sex, Ages band, Years span, Estimator estimator) {
        if (!table.years().contains(span.first()) || !table.years().contains(span.last())) {
            throw new CalculationException("the table holds " + table.years() + ", so it says nothing of " + span
                    + "; take one that was built earlier");
        }
        History history = table.covering(experience.history(sex).in(span), band);
        if (history.isEmpty()) {
            throw new MissingDataException("no year of " + span + " has " + sex + " rates within ages " + band);
        }
        History expected = new History(
                sex,
                history.years().stream().map(year -> table.expected(sex, year)).toList());
        StandardPopulation standard = StandardPopulation.of(
                experience, sex, SeriesKey.ALL_CAUSES, history.last().year());
        Ages covered = history.last().span();
        Function<History, Optional<Double>> pace = years -> estimator
                .measure(standard.adjustedRates(years, covered), band, span)
                .map(Improvement::rate);
        return pace.apply(expected)
                .flatMap(assumed ->
                        pace.apply(history).map(observed -> new AssumedPace(sex, band, span, assumed, observed)));
    }

    public double difference() {
        return observed - assumed;
    }
}
