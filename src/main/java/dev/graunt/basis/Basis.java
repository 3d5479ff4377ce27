package dev.graunt.basis;

import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.YearWeights;
import dev.graunt.actuarial.valuation.Annuity;
import dev.graunt.trigger.BuiltTable;
import dev.graunt.trigger.Evidence;
import dev.graunt.trigger.Findings;
import dev.graunt.trigger.Trigger;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How to build a table, when to question it, and who may approve it.
 *
 * @param population whose experience it uses
 * @param horizon the years that the table runs after its base year; null for the method's own
 * @param annuity the annuity by which a change of table is measured
 */
public record Basis(
        String id,
        String title,
        String population,
        List<Sex> sexes,
        YearWeights yearWeights,
        BaseMethod base,
        @Nullable ImprovementMethod improvement,
        @Nullable Integer horizon,
        Annuity annuity,
        List<Trigger> triggers,
        ApprovalRule approval) {

    public Basis {
        sexes = sexes.stream().sorted().distinct().toList();
        triggers = List.copyOf(triggers);
        if (improvement == null && !(base instanceof RatioBase)) {
            throw new IllegalArgumentException("only a basis whose base is a ratio can do without improvement");
        }
    }

    /** The id of the table that this one is built on. */
    public Optional<String> referenceTable() {
        return base instanceof RatioBase ratio ? Optional.of(ratio.referenceTable()) : Optional.empty();
    }

    /** Tests a table of this basis against the evidence. */
    public Findings test(BuiltTable table, Evidence evidence) {
        return Findings.of(triggers, table, evidence, yearWeights);
    }

    /** Whether it watches or measures its table less strictly than another did, or may. No rule approves that. */
    public boolean loosens(Basis approved) {
        return approval.automaticBelow() > approved.approval.automaticBelow()
                || !triggers.containsAll(approved.triggers)
                || !annuity.equals(approved.annuity)
                || !yearWeights.equals(approved.yearWeights);
    }
}
