package dev.graunt.basis.review;

import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.actuarial.valuation.Headline;
import dev.graunt.basis.ApprovalRule;
import dev.graunt.basis.Basis;
import dev.graunt.basis.Outlook;
import dev.graunt.trigger.BuiltTable;
import dev.graunt.trigger.ClockTrigger;
import dev.graunt.trigger.Findings;
import dev.graunt.trigger.Situation;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** One look at a table in force: what its triggers find, whether that opens a review, and who may approve it. */
public final class Examination {
    private final Standing standing;
    private final Recipe latest;
    private final Situation situation;
    private final Findings findings;

    /**
     * Runs the triggers.
     *
     * @param latest what a candidate would be made from
     * @param hasNewerData whether its experience is newer than the table's; until then, only the clock can fire
     */
    public Examination(Standing standing, Recipe latest, boolean hasNewerData, Instant now) {
        this.standing = standing;
        this.latest = latest;
        Basis basis = latest.basis();
        situation = new Situation(
                standing.inForce().main(),
                latest.evidence(),
                basis.yearWeights(),
                standing.approved().annuity(),
                new Once<>(this::restated),
                new Once<>(this::generational),
                new Once<>(() ->
                        standing.madeFrom().get().scenarios(standing.inForce().main(), null)),
                standing.lastDecided(),
                now);
        findings = Findings.of(
                basis.triggers().stream()
                        .filter(trigger -> hasNewerData || trigger instanceof ClockTrigger)
                        .toList(),
                situation);
    }

    private MortalityTable restated() {
        Recipe original = standing.madeFrom().get();
        if (!original.isOfSamePopulationAs(latest)) {
            throw new MissingDataException("the table in force is of another population");
        }
        int lastDataYear = standing.inForce().main().provenance().lastDataYear();
        return original.on(latest.evidence().through(lastDataYear)).mainTable();
    }

    private MortalityTable generational() {
        Recipe original = standing.madeFrom().get();
        return original.build(original.basis().outlook().generational()).table();
    }

    public Findings findings() {
        return findings;
    }

    /** When to look again, even if no input changes. */
    public Optional<Instant> nextDue() {
        return latest.basis().triggers().stream()
                .flatMap(trigger ->
                        trigger instanceof ClockTrigger clock ? clock.nextDue(situation).stream() : Stream.empty())
                .min(Comparator.naturalOrder());
    }

    /**
     * What calls the table into question. Findings that were decided on open no review, but one that is open anyway
     * lists them all.
     *
     * @param others the causes that are no trigger's
     */
    public List<Cause> causes(List<Cause> others) {
        if (others.isEmpty() && findings.firedBeyond(standing.decided()).isEmpty()) {
            return List.of();
        }
        return Stream.concat(
                        others.stream(),
                        findings.fired().stream().map(finding -> new Cause(finding.trigger(), finding.summary(), null)))
                .toList();
    }

    /** The latest basis on the latest data. */
    public Proposal propose(List<Cause> causes) {
        return propose(causes, latest.edition(), latest);
    }

    /** A candidate that exists already, with its recipe. */
    public Proposal propose(List<Cause> causes, Edition candidate, Recipe recipe) {
        // A basis cannot loosen its own control: until it is approved, the approved one's measure and rule hold too.
        Basis approved = standing.approved();
        ApprovalRule rule = recipe.basis().approval().and(approved.approval());
        Edition inForce = standing.inForce();
        Headline headline =
                recipe.headline(candidate.main(), null, inForce.main().table(), approved.annuity());
        Set<String> objections = new LinkedHashSet<>(objections(causes, candidate, recipe.basis(), rule));
        List<String> ofMain = objections(
                rule,
                candidate.main(),
                recipe,
                recipe.basis().outlook(),
                inForce.main().table(),
                headline);
        objections.addAll(ofMain);
        if (ofMain.isEmpty() && Cause.kindsOf(causes).contains(Cause.BASIS_CHANGED)) {
            // A given table's impact is valued just after its base year, which may be decades ago.
            int thisYear = situation.now().atOffset(ZoneOffset.UTC).getYear();
            objections.addAll(rule.furtherObjections(
                    headline,
                    recipe.basis().needsExperience()
                            ? null
                            : Headline.of(
                                    candidate.main().table(), inForce.main().table(), thisYear, approved.annuity())));
        }
        Map<String, Headline> variantHeadlines = new TreeMap<>();
        candidate.variants().forEach((name, variant) -> {
            MortalityTable previous = inForce.variant(name);
            Headline change = recipe.headline(variant, name, previous, approved.annuity());
            variantHeadlines.put(name, change);
            if (previous == null) {
                objections.add("the variant " + name + " is new");
            } else {
                objections(rule, variant, recipe, recipe.basis().outlook(name), previous, change).stream()
                        .filter(objection -> !ofMain.contains(objection))
                        .forEach(objection -> objections.add("for the variant " + name + ", " + objection));
            }
        });
        return new Proposal(candidate, headline, variantHeadlines, List.copyOf(objections), rule.approverIsNotAuthor());
    }

    private static List<String> objections(
            ApprovalRule rule,
            BuiltTable candidate,
            Recipe recipe,
            Outlook outlook,
            MortalityTable inForce,
            Headline change) {
        BuiltTable beneath = outlook.overlays().isEmpty() ? candidate : recipe.build(outlook.withoutOverlays());
        return rule.objections(candidate.table(), beneath.table(), inForce, change);
    }

    /** Why this review needs a person whatever its impact. */
    private List<String> objections(List<Cause> causes, Edition candidate, Basis basis, ApprovalRule rule) {
        List<String> objections = new ArrayList<>();
        if (!candidate.addsTo(standing.inForce()) && causes.stream().anyMatch(Cause::wantsAnotherTable)) {
            objections.add("the candidate equals the table in force, so the basis itself needs changing");
        }
        causes.forEach(cause -> cause.objection().ifPresent(objections::add));
        Optional.ofNullable(standing.overruled()).ifPresent(objections::add);
        if (basis.loosens(standing.approved())) {
            objections.add("the new basis changes the triggers, year weights, annuity or rule that control it");
        }
        if (rule.approverIsNotAuthor() && Cause.kindsOf(causes).contains(Cause.BASIS_CHANGED)) {
            objections.add("a change of basis needs an approver who is not its author");
        }
        return objections;
    }
}
