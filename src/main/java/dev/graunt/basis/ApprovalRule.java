package dev.graunt.basis;

import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.actuarial.valuation.Headline;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * When a candidate table may be published without a person.
 *
 * @param automaticBelow the impact from which a person decides; 0 where a person always does
 * @param approverIsNotAuthor whether nobody may approve a change that they made or asked for
 */
public record ApprovalRule(double automaticBelow, boolean approverIsNotAuthor) {
    public static final ApprovalRule ALWAYS_A_PERSON = new ApprovalRule(0, false);

    /** The rule that allows only what both allow. */
    public ApprovalRule and(ApprovalRule other) {
        return new ApprovalRule(
                Math.min(automaticBelow, other.automaticBelow), approverIsNotAuthor || other.approverIsNotAuthor);
    }

    /**
     * Why a person must decide on the candidate. With no objection, the rule approves it.
     *
     * @param withoutOverlays the same candidate, or what lies beneath its overlays
     */
    public List<String> objections(
            MortalityTable candidate, MortalityTable withoutOverlays, MortalityTable inForce, Headline change) {
        List<String> objections = new ArrayList<>();
        Double impact = change.impact();
        if (automaticBelow <= 0) {
            objections.add("the basis leaves every decision to a person");
        } else if (impact != null && impact >= automaticBelow) {
            objections.add(String.format(
                    Locale.ROOT, "the impact of %.2f%% is not below %.2f%%", 100 * impact, 100 * automaticBelow));
        }
        if (candidate.firstAge() > inForce.firstAge()
                || !candidate.sexes().containsAll(inForce.sexes())
                || horizonOf(candidate) < horizonOf(inForce)) {
            objections.add("the candidate lacks ages, years or a sex that the table in force has");
        }
        Plausibility.firstDoubt(candidate, withoutOverlays)
                .ifPresent(doubt -> objections.add("the candidate is implausible: " + doubt));
        return objections;
    }

    private static int horizonOf(MortalityTable table) {
        return table.years().last() - table.years().first();
    }

    /** What the impact misses of a change of basis: younger ages, and for a table with no data, today's values. */
    public List<String> furtherObjections(Headline change, @Nullable Headline today) {
        List<String> objections = new ArrayList<>();
        if (automaticBelow > 0) {
            change.values().stream()
                    .filter(value -> value.age() == 0
                            && value.change() != null
                            && Math.abs(value.change() / value.value()) >= automaticBelow)
                    .findFirst()
                    .ifPresent(value -> objections.add("the new basis moves " + value.sex()
                            + " life expectancy at birth by more than the rule allows"));
            Double impact = today == null ? null : today.impact();
            if (today != null && impact != null && impact >= automaticBelow) {
                objections.add(
                        String.format(Locale.ROOT, "valued in %d, the impact is %.2f%%", today.year(), 100 * impact));
            }
        }
        return objections;
    }
}
