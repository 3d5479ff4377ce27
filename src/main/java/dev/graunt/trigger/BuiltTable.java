package dev.graunt.trigger;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Cell;
import dev.graunt.actuarial.experience.History;
import dev.graunt.actuarial.experience.ObservedYear;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.graduation.AgeSplit;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import dev.graunt.actuarial.lifetable.Infancy;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.actuarial.valuation.Annuity;
import dev.graunt.actuarial.valuation.Headline;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table, with what it knew when it was built. */
public record BuiltTable(MortalityTable table, Provenance provenance) {
    /** Its headline values, in the year after its last data year. */
    public Headline headline(@Nullable MortalityTable previous, Annuity annuity) {
        return Headline.of(table, previous, provenance.lastDataYear() + 1, annuity);
    }

    /** The years in closed age groups within the band that the table has rates for. */
    History testable(History history, Ages band) {
        int first = Math.max(band.first(), table.firstAge());
        int last = Math.min(band.last(), DeathProbabilities.LAST_AGE - 1);
        return first > last ? new History(history.sex(), List.of()) : history.within(new Ages(first, last));
    }

    /** Whether the table projected this year without having seen it. */
    boolean foresaw(int year) {
        return year > provenance.lastDataYear() && table.years().contains(year);
    }

    /** The year with the deaths that the table expects of its exposure. Its groups must be closed. */
    ObservedYear expected(Sex sex, ObservedYear observed) {
        List<Cell> cells = new ArrayList<>();
        for (Cell single : AgeSplit.singleAges(observed).cells()) {
            int age = single.ages().first();
            double m = Infancy.USUAL.centralRate(age, table.q(sex, age, observed.year()));
            cells.add(new Cell(single.ages(), single.exposure() * m, single.exposure()));
        }
        return new ObservedYear(observed.year(), cells, observed.counted()).regrouped(observed.ages());
    }
}
