package dev.graunt.basis.review;

import dev.graunt.actuarial.CalculationException;
import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.basis.Basis;
import dev.graunt.basis.Engine;
import dev.graunt.trigger.Evidence;
import dev.graunt.trigger.Findings;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Replays history through the service's own {@link Examination}. Each year's figures arrive on the next 1 January, and
 * nothing sees a later year. They are the figures as they stand today, since files do not tell what was known then.
 */
public final class Backtest {
    /** Who decides the reviews. */
    public enum Approval {
        /** A person approves whatever the basis's rule does not. */
        ALL,
        /** The rule alone; any other review stays open. */
        RULE,
        /** Nothing is approved, so the first table stays. */
        NONE
    }

    /**
     * What came of one year's figures.
     *
     * @param tested the version that was in force when they came; 0 in the first year
     * @param proposal that of the review, if one opened and its candidate could be built
     * @param trouble why a review had no candidate
     * @param version the one in force afterwards
     * @param edition its tables
     */
    public record Year(
            int year,
            int tested,
            Findings findings,
            List<Cause> causes,
            @Nullable Proposal proposal,
            @Nullable String trouble,
            int version,
            Edition edition) {}

    private final Basis basis;
    private final Evidence history;
    private final Approval approval;
    private final IntFunction<Optional<MortalityTable>> referenceTable;

    /**
     * Prepares a run.
     *
     * @param referenceTable for a basis that is built on another table, the one in force after each year
     */
    public Backtest(
            Basis basis, Evidence history, Approval approval, IntFunction<Optional<MortalityTable>> referenceTable) {
        this.basis = basis;
        this.history = history;
        this.approval = approval;
        this.referenceTable = referenceTable;
    }

    /** Builds the first table on the data through the first year, and replays the rest. */
    public List<Year> run(Years span) {
        Recipe first = recipe(span.first());
        Replay replay = new Replay(first, arrival(span.first()));
        List<Year> years = new ArrayList<>();
        years.add(new Year(span.first(), 0, Findings.NONE, List.of(), null, null, 1, replay.standing.inForce()));
        for (int year = span.first() + 1; year <= span.last(); year++) {
            years.add(replay.take(year));
        }
        return years;
    }

    private Recipe recipe(int year) {
        return new Recipe(
                basis, 1, history.through(year), referenceTable.apply(year).orElse(null), Engine.VERSION);
    }

    private static Instant arrival(int year) {
        return LocalDate.of(year + 1, 1, 1).atStartOfDay().toInstant(ZoneOffset.UTC);
    }

    /** What the service would keep in its database. */
    private final class Replay {
        private Standing standing;
        private Recipe settled;
        private int version = 1;

        Replay(Recipe first, Instant now) {
            standing = new Standing(first.edition(), () -> first, basis, now, Findings.NONE, null);
            settled = first;
        }

        Year take(int year) {
            Recipe latest = recipe(year);
            boolean hasNewerData = !latest.evidence()
                    .hasSameFiguresAs(standing.madeFrom().get().evidence());
            Examination look = new Examination(standing, latest, hasNewerData, arrival(year));
            List<Cause> causes = look.causes(
                    Objects.equals(latest.referenceTable(), settled.referenceTable())
                            ? List.of()
                            : List.of(new Cause(Cause.REFERENCE_TABLE, "the reference table has a new version", null)));
            int tested = version;
            Proposal proposal = null;
            String trouble = null;
            try {
                proposal = causes.isEmpty() ? null : look.propose(causes);
            } catch (MissingDataException | CalculationException e) {
                trouble = e.getMessage();
            }
            if (proposal != null
                    && (approval == Approval.ALL
                            || (approval == Approval.RULE
                                    && proposal.objections().isEmpty()))) {
                approve(proposal.candidate(), latest, look.findings(), arrival(year));
            }
            return new Year(year, tested, look.findings(), causes, proposal, trouble, version, standing.inForce());
        }

        private void approve(Edition candidate, Recipe recipe, Findings findings, Instant now) {
            settled = recipe;
            if (candidate.main().table().equals(standing.inForce().main().table())) {
                Edition kept = new Edition(standing.inForce().main(), candidate.variants());
                standing = new Standing(kept, standing.madeFrom(), basis, now, findings, null);
            } else {
                version++;
                standing = new Standing(candidate, () -> recipe, basis, now, Findings.NONE, null);
            }
        }
    }
}
