package dev.graunt.trigger;

import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.YearWeights;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.actuarial.simulation.Scenarios;
import dev.graunt.actuarial.valuation.Annuity;
import dev.graunt.actuarial.valuation.Headline;
import java.time.Instant;
import java.util.function.Supplier;

/**
 * All that a trigger may look at.
 *
 * @param table the one in force
 * @param restated builds it again, on today's figures for the same years
 * @param generational builds it again, with improvement that does not stop
 * @param scenarios gives those about it
 * @param lastDecided when it was published, or a review of it was last decided
 */
public record Situation(
        BuiltTable table,
        Evidence evidence,
        YearWeights weights,
        Annuity annuity,
        Supplier<MortalityTable> restated,
        Supplier<MortalityTable> generational,
        Supplier<Scenarios> scenarios,
        Instant lastDecided,
        Instant now) {

    /** The annuity of one sex under another table, with that under the one in force as its previous value. */
    Headline.Value annuityUnder(MortalityTable other, Sex sex, int year) {
        return Headline.of(other, table.table(), year, annuity).values().stream()
                .filter(value -> value.measure() == Headline.Kind.ANNUITY && value.sex() == sex)
                .findFirst()
                .orElseThrow(() -> new MissingDataException("the table can no longer be built for this sex"));
    }
}
