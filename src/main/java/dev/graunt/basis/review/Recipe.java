package dev.graunt.basis.review;

import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.basis.Basis;
import dev.graunt.basis.Engine;
import dev.graunt.basis.Outlook;
import dev.graunt.trigger.BuiltTable;
import dev.graunt.trigger.Evidence;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * All that a table is made from.
 *
 * @param referenceTable the table that the basis is built on, if it names one and that exists
 * @param engineVersion the engine that made it, or would
 */
public record Recipe(
        Basis basis,
        int basisVersion,
        Evidence evidence,
        @Nullable MortalityTable referenceTable,
        int engineVersion) {

    /** Builds the main table and every variant, or none. */
    public Edition edition() {
        BuiltTable main = build(basis.outlook());
        SortedMap<String, BuiltTable> variants = new TreeMap<>();
        basis.variants().forEach((name, outlook) -> variants.put(name, build(outlook)));
        return new Edition(main, variants);
    }

    public BuiltTable build(Outlook outlook) {
        return Engine.build(basis, outlook, evidence, referenceTable);
    }

    MortalityTable mainTable() {
        return build(basis.outlook()).table();
    }

    Recipe on(Evidence other) {
        return new Recipe(basis, basisVersion, other, referenceTable, engineVersion);
    }

    Recipe on(@Nullable MortalityTable otherReference) {
        return new Recipe(basis, basisVersion, evidence, otherReference, engineVersion);
    }

    boolean isOfSamePopulationAs(Recipe other) {
        return Objects.equals(basis.population(), other.basis.population());
    }
}
