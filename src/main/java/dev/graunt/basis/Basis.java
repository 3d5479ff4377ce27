package dev.graunt.basis;

import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.YearWeights;
import dev.graunt.actuarial.valuation.Annuity;
import dev.graunt.trigger.ClockTrigger;
import dev.graunt.trigger.Trigger;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How to build a table, when to question it, and who may approve it.
 *
 * @param population whose experience it uses, or is tested against; null for a given table that stands alone
 * @param variants by name, the other outlooks whose tables are published with it
 * @param uncertainty null for best estimates alone
 * @param horizon the years that the table runs after its base year; null for the method's own
 * @param annuity the annuity by which a change of table is measured
 * @param notes what its reader should be told, though it is no mistake
 */
public record Basis(
        String id,
        String title,
        @Nullable String population,
        List<Sex> sexes,
        YearWeights yearWeights,
        BaseMethod base,
        Outlook outlook,
        SortedMap<String, Outlook> variants,
        @Nullable Uncertainty uncertainty,
        @Nullable Integer horizon,
        Annuity annuity,
        List<Trigger> triggers,
        ApprovalRule approval,
        List<String> notes) {

    public Basis {
        sexes = sexes.stream().sorted().distinct().toList();
        variants = Collections.unmodifiableSortedMap(new TreeMap<>(variants));
        triggers = List.copyOf(triggers);
        notes = List.copyOf(notes);
        if (outlook.improvement() == null && !(base instanceof RatioBase)) {
            throw new IllegalArgumentException("only a basis whose base is a ratio can do without improvement");
        }
    }

    /** The id of the basis that publishes a table: {@code canada} for {@code canada.low-cost}. */
    public static String idOf(String table) {
        int dot = table.indexOf('.');
        return dot < 0 ? table : table.substring(0, dot);
    }

    /** The id of the table that this one is built on. */
    public Optional<String> referenceTable() {
        return base instanceof RatioBase ratio ? Optional.of(ratio.referenceTable()) : Optional.empty();
    }

    /** A variant's outlook, or for null the main one. */
    public Outlook outlook(@Nullable String variant) {
        return variant == null ? outlook : Objects.requireNonNull(variants.get(variant), variant);
    }

    /** Whether its table, or a variant's, cannot be built without experience. */
    public boolean needsExperience() {
        return !(base instanceof GivenBase)
                || outlook.needsExperience()
                || variants.values().stream().anyMatch(Outlook::needsExperience);
    }

    /** Whether a trigger of its can fire with no new data. */
    public boolean goesByTheClock() {
        return triggers.stream().anyMatch(ClockTrigger.class::isInstance);
    }

    /** Whether it watches or measures its table less strictly than another did, or may. No rule approves that. */
    public boolean loosens(Basis approved) {
        return approval.automaticBelow() > approved.approval.automaticBelow()
                || (approved.approval.approverIsNotAuthor() && !approval.approverIsNotAuthor())
                || !triggers.containsAll(approved.triggers)
                || !annuity.equals(approved.annuity)
                || !yearWeights.equals(approved.yearWeights);
    }
}
