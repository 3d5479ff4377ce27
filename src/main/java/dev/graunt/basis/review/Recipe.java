package dev.graunt.basis.review;

import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.actuarial.simulation.Scenarios;
import dev.graunt.actuarial.valuation.Annuity;
import dev.graunt.actuarial.valuation.Headline;
import dev.graunt.basis.Basis;
import dev.graunt.basis.Engine;
import dev.graunt.basis.Outlook;
import dev.graunt.basis.Uncertainty;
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

    /** The scenarios about one of its tables: a variant, or for null the main one. */
    public Scenarios scenarios(BuiltTable built, @Nullable String variant) {
        Uncertainty uncertainty = basis.uncertainty();
        if (uncertainty == null) {
            throw new MissingDataException(
                    "the table was built from a basis with no 'uncertainty', so it has no scenarios");
        }
        return uncertainty.about(built, basis.outlook(variant), evidence.own(), basis.yearWeights());
    }

    /** One of its tables' headline against the table before, with its uncertainty if the basis states any. */
    public Headline headline(
            BuiltTable built, @Nullable String variant, @Nullable MortalityTable previous, Annuity annuity) {
        Headline headline = built.headline(previous, annuity);
        Uncertainty uncertainty = basis.uncertainty();
        return uncertainty == null
                ? headline
                : scenarios(built, variant)
                        .around(headline, uncertainty.method().toString());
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
