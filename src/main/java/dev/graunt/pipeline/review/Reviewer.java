package dev.graunt.pipeline.review;

import dev.graunt.actuarial.CalculationException;
import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.valuation.Annuity;
import dev.graunt.actuarial.valuation.Headline;
import dev.graunt.actuarial.valuation.Movement;
import dev.graunt.basis.review.Cause;
import dev.graunt.basis.review.ChangeAnalysis;
import dev.graunt.basis.review.Edition;
import dev.graunt.basis.review.Examination;
import dev.graunt.basis.review.Proposal;
import dev.graunt.basis.review.Recipe;
import dev.graunt.basis.review.Standing;
import dev.graunt.format.InputException;
import dev.graunt.format.Json;
import dev.graunt.pipeline.intake.Populations;
import dev.graunt.pipeline.intake.ReleaseLog;
import dev.graunt.platform.RefusedException;
import dev.graunt.platform.database.Database;
import dev.graunt.trigger.Findings;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Brings one table up to date with its inputs and the clock: publishes its first version, or tests the one in force and
 * opens a review. It goes by the stored state, not by what woke it, so repeats, bursts and other instances do no harm.
 */
@ApplicationScoped
class Reviewer {
    private static final Logger LOG = Logger.getLogger(Reviewer.class);

    private final Database database;
    private final Register register;
    private final Archive archive;
    private final Populations populations;
    private final Docket docket;
    private final Tables tables;
    private final ReleaseLog log;

    Reviewer(
            Database database,
            Register register,
            Archive archive,
            Populations populations,
            Docket docket,
            Tables tables,
            ReleaseLog log) {
        this.log = log;
        this.database = database;
        this.register = register;
        this.archive = archive;
        this.populations = populations;
        this.docket = docket;
        this.tables = tables;
    }

    void bringUpToDate(String table) {
        database.change(() -> register.lock(table).ifPresent(this::catchUp));
    }

    /** Shows a table as failed, until its inputs change, after a look that had to be rolled back. */
    void giveUp(String table, String why) {
        database.change(() -> register.lock(table).ifPresent(assumption -> {
            assumption.dueAt = null;
            assumption.show(TableStatus.State.FAILED, why);
            assumption.markExaminedOn(register.inputsOf(assumption));
            register.openReview(table).ifPresent(docket::lapse);
        }));
    }

    /** The same, in a transaction that holds the table's lock. */
    void catchUp(AssumptionRow assumption) {
        // A publication restarts the clock, which takes one more look.
        for (Lineage inputs = register.inputsOf(assumption);
                !assumption.isUpToDateWith(inputs);
                inputs = register.inputsOf(assumption)) {
            look(assumption, inputs);
        }
    }

    /** A basis that lacks data waits, and one that cannot be built is shown as failed. Neither blocks another. */
    private void look(AssumptionRow assumption, Lineage inputs) {
        assumption.dueAt = null;
        try {
            if (assumption.tableVersion == 0) {
                publishFirst(assumption, inputs);
            } else {
                examine(assumption, inputs, null);
            }
            assumption.show(TableStatus.State.OK, null);
        } catch (MissingDataException e) {
            assumption.show(TableStatus.State.WAITING, e.getMessage());
        } catch (CalculationException | InputException e) {
            assumption.show(TableStatus.State.FAILED, e.getMessage());
        }
        if (assumption.state != TableStatus.State.OK) {
            register.openReview(assumption.id).ifPresent(docket::lapse);
        }
        assumption.markExaminedOn(inputs);
        log.note(
                inputs.revisions(),
                "review: " + assumption.id + " is examined: " + assumption.state
                        + (assumption.message == null ? "" : ", " + assumption.message));
    }

    /** Opens a review at a person's request. */
    Review request(String table, Request request) {
        return database.write(() -> {
            register.lock(table);
            AssumptionRow assumption = register.assumption(table);
            if (assumption.tableVersion == 0) {
                throw RefusedException.conflict("'" + table + "' has no table to review yet");
            }
            try {
                examine(assumption, register.inputsOf(assumption), request);
            } catch (MissingDataException | CalculationException e) {
                throw RefusedException.conflict(String.valueOf(e.getMessage()));
            }
            return register.openReview(table).orElseThrow().view();
        });
    }

    private void publishFirst(AssumptionRow assumption, Lineage inputs) {
        Recipe recipe = archive.recipe(assumption.id, inputs);
        Edition first = calculated(recipe::edition);
        Annuity annuity = recipe.basis().annuity();
        Map<String, Headline> variants = new TreeMap<>();
        first.variants()
                .forEach((name, variant) ->
                        variants.put(name, calculated(() -> recipe.headline(variant, name, null, annuity))));
        Headline headline = calculated(() -> recipe.headline(first.main(), null, null, annuity));
        TableColumns content = TableColumns.of(first, inputs, headline, variants);
        archive.keep(content, first);
        tables.publish(assumption, tables.unpublished(assumption, content, null), null, Tables.today());
        assumption.restartClock(recipe.basis());
    }

    /** Everything that can fail for want of data is done before a review is stored. */
    private void examine(AssumptionRow assumption, Lineage inputs, @Nullable Request request) {
        CaseFile file = new CaseFile(register, archive, populations, assumption, inputs);
        Recipe latest = archive.recipe(assumption.id, inputs);
        Examination look = calculated(() -> file.examine(latest));
        assumption.findings = Json.write(look.findings());
        assumption.dueAt = look.nextDue().orElse(null);
        Optional<Request> asked = Optional.ofNullable(request).or(file::openRestoration);
        Integer restores = asked.map(Request::restores).orElse(null);
        List<Cause> others = new ArrayList<>(file.otherCauses());
        asked.ifPresent(one -> others.add(one.cause()));
        if (restores != null) {
            others.addAll(file.withdrawalsBehind(restores));
        }
        List<Cause> causes = look.causes(others.stream().distinct().toList());
        if (causes.isEmpty()) {
            file.openReview().ifPresent(docket::lapse);
            return;
        }
        TableColumns earlier = restores == null ? null : register.version(assumption.id, restores).content;
        Lineage lineage = earlier == null ? inputs : earlier.readLineage();
        Recipe recipe = earlier == null ? latest : archive.recipe(assumption.id, lineage);
        Proposal proposal = proposal(
                causes,
                () -> earlier == null ? look.propose(causes) : look.propose(causes, archive.edition(earlier), recipe));
        TableColumns content =
                TableColumns.of(proposal.candidate(), lineage, proposal.headline(), proposal.variantHeadlines());
        // After a release that brought only half a year, the open review already says all this.
        if (file.openReview()
                .filter(open -> open.candidate.hashes().equals(content.hashes())
                        && open.readCauses().equals(causes))
                .isPresent()) {
            return;
        }
        Standing standing = file.standing();
        List<Movement> movements = calculated(() -> ChangeAnalysis.of(
                standing.inForce().main(),
                standing.madeFrom().get(),
                proposal.candidate().main(),
                recipe,
                proposal.headline()));
        ReviewRow review =
                new ReviewRow(assumption, inputs, grounds(causes, look.findings(), proposal), content, movements);
        if (restores != null) {
            review.restores = restores;
            review.restoredFindings = Json.write(calculated(() -> file.findingsOn(proposal.candidate(), recipe)));
        }
        archive.keep(content, proposal.candidate());
        docket.open(review);
        if (proposal.objections().isEmpty()) {
            docket.approveByRule(review);
        }
    }

    /** With no candidate there can be no review, so the table's status must say what was found. */
    private static Proposal proposal(List<Cause> causes, Supplier<Proposal> proposing) {
        String lead =
                "it is in question (" + String.join(", ", Cause.kindsOf(causes)) + "), but no candidate can be built: ";
        try {
            return calculated(proposing);
        } catch (MissingDataException e) {
            throw new MissingDataException(lead + e.getMessage());
        } catch (CalculationException e) {
            throw new CalculationException(lead + e.getMessage());
        }
    }

    private static ReviewRow.Grounds grounds(List<Cause> causes, Findings findings, Proposal proposal) {
        List<String> authors = causes.stream()
                .flatMap(cause -> Stream.ofNullable(cause.by()))
                .distinct()
                .toList();
        return new ReviewRow.Grounds(
                causes, findings, proposal.objections(), proposal.needsSecondPerson() ? authors : List.of());
    }

    /** A defect in calculation would fail alike on every retry, and hold up the tables behind this one. */
    private static <T> T calculated(Supplier<T> calculation) {
        try {
            return calculation.get();
        } catch (MissingDataException | CalculationException | InputException | PersistenceException e) {
            // The last is an outage while an earlier revision was loaded, which a retry can cure.
            throw e;
        } catch (RuntimeException e) {
            LOG.error("A calculation failed unexpectedly", e);
            throw new CalculationException("an internal error, which the service's log gives in full: " + e);
        }
    }
}
