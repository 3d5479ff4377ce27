package dev.graunt.basis.review;

import dev.graunt.actuarial.CalculationException;
import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.actuarial.valuation.Headline;
import dev.graunt.actuarial.valuation.Movement;
import dev.graunt.basis.Engine;
import dev.graunt.trigger.BuiltTable;
import java.util.List;
import java.util.Objects;

/**
 * Splits the move from one table to another by changing one input at a time: the engine, the figures of the years that
 * the first knew, the years since, the reference table, and the basis. A step on which no table can be built moves
 * nothing, so its effect shows in the next.
 */
public final class ChangeAnalysis {
    private ChangeAnalysis() {}

    /** The movements of the headline's values, which compares the two tables. */
    public static List<Movement> of(BuiltTable from, Recipe before, BuiltTable to, Recipe after, Headline headline) {
        MortalityTable rebuilt = byThisEngine(from, before);
        MortalityTable restated = rebuilt;
        MortalityTable onNewData = rebuilt;
        Recipe moved = before;
        if (before.isOfSamePopulationAs(after) && !before.evidence().hasSameFiguresAs(after.evidence())) {
            moved = before.on(after.evidence());
            restated =
                    tableOr(before.on(after.evidence().through(from.provenance().lastDataYear())), rebuilt);
            onNewData = tableOr(moved, restated);
        }
        MortalityTable onNewReference = onNewData;
        if (before.basis().referenceTable().equals(after.basis().referenceTable())
                && !Objects.equals(before.referenceTable(), after.referenceTable())) {
            onNewReference = tableOr(moved.on(after.referenceTable()), onNewData);
        }
        return Movement.of(
                headline,
                new Movement.Steps(
                        from.table(),
                        rebuilt,
                        restated,
                        onNewData,
                        onNewReference,
                        byThisEngine(to, after),
                        to.table()));
    }

    private static MortalityTable byThisEngine(BuiltTable built, Recipe recipe) {
        return recipe.engineVersion() == Engine.VERSION ? built.table() : tableOr(recipe, built.table());
    }

    private static MortalityTable tableOr(Recipe recipe, MortalityTable unmoved) {
        try {
            return recipe.mainTable();
        } catch (MissingDataException | CalculationException e) {
            return unmoved;
        }
    }
}
