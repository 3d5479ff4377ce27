package dev.graunt.trigger;

import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.actuarial.valuation.Annuity;
import dev.graunt.actuarial.valuation.Headline;
import org.jspecify.annotations.Nullable;

/** A table, with what it knew when it was built. */
public record BuiltTable(MortalityTable table, Provenance provenance) {
    /** Its headline values, in the year after its last data year. */
    public Headline headline(@Nullable MortalityTable previous, Annuity annuity) {
        return Headline.of(table, previous, provenance.lastDataYear() + 1, annuity);
    }

    /** Whether the table projected this year without having seen it. */
    boolean foresaw(int year) {
        return year > provenance.lastDataYear() && table.years().contains(year);
    }
}
