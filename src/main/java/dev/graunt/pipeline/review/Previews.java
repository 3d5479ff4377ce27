package dev.graunt.pipeline.review;

import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.experience.Measure;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.basis.Basis;
import dev.graunt.basis.Engine;
import dev.graunt.basis.review.Backtest;
import dev.graunt.basis.review.Recipe;
import dev.graunt.platform.database.Database;
import dev.graunt.trigger.Evidence;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Shows what a basis would give on the latest data, and stores nothing. */
@ApplicationScoped
public class Previews {
    /**
     * A basis with all that it needs.
     *
     * @param inForce the latest table of the same id, if there is one
     */
    public record Draft(Recipe recipe, @Nullable MortalityTable inForce) {
        private static final int USUAL_YEARS = 15;

        /**
         * Replays the years, with every review approved and any reference table as it is today.
         *
         * @param from the year of the first table; null for fifteen years back, or as far back as one can be built
         */
        public List<Backtest.Year> backtest(@Nullable Integer from) {
            int last = recipe.evidence().own().series().stream()
                    .filter(series -> series.key().measure() != Measure.POPULATION)
                    .mapToInt(series -> series.key().year())
                    .max()
                    .orElseThrow(() -> new MissingDataException("there is no experience to replay"));
            Backtest backtest = new Backtest(
                    recipe.basis(),
                    recipe.evidence(),
                    Backtest.Approval.ALL,
                    year -> Optional.ofNullable(recipe.referenceTable()));
            if (from != null && from >= last) {
                throw new MissingDataException("the data end in " + last + "; start before that");
            }
            for (int first = Objects.requireNonNullElse(from, last - USUAL_YEARS); ; first++) {
                try {
                    return backtest.run(new Years(first, last));
                } catch (MissingDataException tooEarly) {
                    if (from != null || first >= last - 1) {
                        throw tooEarly;
                    }
                }
            }
        }
    }

    private final Database database;
    private final Register register;
    private final Archive archive;

    Previews(Database database, Register register, Archive archive) {
        this.database = database;
        this.register = register;
        this.archive = archive;
    }

    public Draft of(Basis basis) {
        return database.read(() -> {
            Evidence evidence = archive.evidence(register.inputsOf(new AssumptionRow(basis)));
            MortalityTable reference =
                    basis.referenceTable().flatMap(this::latest).orElse(null);
            return new Draft(
                    new Recipe(basis, 1, evidence, reference, Engine.VERSION),
                    latest(basis.id()).orElse(null));
        });
    }

    private Optional<MortalityTable> latest(String table) {
        return register.latestVersion(table).map(row -> archive.rates(row.content));
    }
}
