package dev.graunt.pipeline.review;

import dev.graunt.actuarial.CalculationException;
import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.basis.Engine;
import dev.graunt.basis.review.Recipe;
import dev.graunt.format.InputException;
import dev.graunt.format.table.TableCsv;
import dev.graunt.platform.database.Database;
import jakarta.enterprise.context.ApplicationScoped;
import org.jspecify.annotations.Nullable;

/** Checks a published version against its hash, and against a rebuild from its lineage. */
@ApplicationScoped
public class Verifier {
    /**
     * What the check found.
     *
     * @param verified false if the stored rates do not match their hash, or the engine that made them now makes others
     * @param largestDifference in any q, between the stored table and the rebuild; null if they cannot be compared
     */
    public record Verification(
            String table,
            int version,
            boolean verified,
            @Nullable Double largestDifference,
            String detail) {}

    private final Database database;
    private final Register register;
    private final Archive archive;

    Verifier(Database database, Register register, Archive archive) {
        this.database = database;
        this.register = register;
        this.archive = archive;
    }

    public Verification verify(String table, int version) {
        return database.read(() -> {
            TableVersionRow row = register.version(table, version);
            TableColumns content = row.content;
            Lineage lineage = content.readLineage();
            boolean sameEngine = lineage.engineVersion() == Engine.VERSION;
            MortalityTable stored = archive.storedRates(content);
            if (!TableCsv.sha256(stored).equals(content.sha256())) {
                return new Verification(table, version, false, null, "the stored rates do not match their hash");
            }
            MortalityTable rebuilt;
            try {
                Recipe recipe = archive.storedRecipe(row.basisId, lineage);
                rebuilt = recipe.build(recipe.basis().outlook(row.variant().orElse(null)))
                        .table();
            } catch (MissingDataException | CalculationException | InputException e) {
                return new Verification(table, version, !sameEngine, null, "it cannot be rebuilt: " + e.getMessage());
            }
            if (TableCsv.sha256(rebuilt).equals(content.sha256())) {
                return new Verification(table, version, true, 0.0, "rebuilt to the same hash");
            }
            String detail = sameEngine
                    ? "the rebuild differs"
                    : "made by engine " + lineage.engineVersion() + "; engine " + Engine.VERSION
                            + " rebuilds it differently";
            return new Verification(table, version, !sameEngine, largestDifference(stored, rebuilt), detail);
        });
    }

    private static @Nullable Double largestDifference(MortalityTable one, MortalityTable other) {
        int lastYear = Math.min(one.years().last(), other.years().last());
        Double largest = null;
        for (Sex sex : one.sexes().stream().filter(other.sexes()::contains).toList()) {
            for (int year = Math.max(one.years().first(), other.years().first()); year <= lastYear; year++) {
                for (int age = Math.max(one.firstAge(), other.firstAge()); age <= DeathProbabilities.LAST_AGE; age++) {
                    double difference = Math.abs(one.q(sex, age, year) - other.q(sex, age, year));
                    largest = largest == null ? difference : Math.max(largest, difference);
                }
            }
        }
        return largest;
    }
}
