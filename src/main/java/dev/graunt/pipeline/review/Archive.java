package dev.graunt.pipeline.review;

import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.basis.review.Edition;
import dev.graunt.basis.review.Recipe;
import dev.graunt.pipeline.intake.Populations;
import dev.graunt.platform.database.Database;
import dev.graunt.platform.database.Recent;
import dev.graunt.trigger.BuiltTable;
import dev.graunt.trigger.Evidence;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/** Stores the rates of tables, and gives back tables and what they were made from. In the caller's transaction. */
@ApplicationScoped
class Archive {
    private final Database database;
    private final EntityManager entities;
    private final Register register;
    private final Populations populations;
    private final Recent<String, MortalityTable> recent = new Recent<>();

    Archive(Database database, EntityManager entities, Register register, Populations populations) {
        this.database = database;
        this.entities = entities;
        this.register = register;
        this.populations = populations;
    }

    /** Stores each table's rates, unless another review or version has the same ones. */
    void keep(TableColumns columns, Edition edition) {
        // In the order of their hashes, so that two transactions cannot wait for each other.
        SortedMap<String, MortalityTable> tables =
                new TreeMap<>(Map.of(columns.sha256(), edition.main().table()));
        columns.readVariants()
                .forEach(one -> tables.put(one.sha256(), Objects.requireNonNull(edition.variant(one.name()))));
        tables.forEach((sha256, table) -> {
            database.lock("rates", sha256);
            if (entities.find(RatesRow.class, sha256) == null) {
                entities.persist(new RatesRow(sha256, table));
            }
        });
    }

    MortalityTable rates(TableColumns table) {
        return recent.get(table.sha256(), () -> storedRates(table));
    }

    /** As the database has them now, which is what a verification must see. */
    MortalityTable storedRates(TableColumns table) {
        return entities.find(RatesRow.class, table.sha256()).table();
    }

    /** A table with the variants that were built with it. */
    Edition edition(TableColumns table) {
        SortedMap<String, BuiltTable> variants = new TreeMap<>();
        table.readVariants().forEach(variant -> variants.put(variant.name(), built(table.of(variant))));
        return new Edition(built(table), variants);
    }

    /** The latest version of a basis's table, and of each variant that it has ever had. */
    Edition latestEdition(AssumptionRow assumption) {
        SortedMap<String, BuiltTable> variants = new TreeMap<>();
        register.latestVariants(assumption.id)
                .forEach(row -> variants.put(row.variant().orElseThrow(), built(row.content)));
        return new Edition(built(register.version(assumption.id, assumption.tableVersion).content), variants);
    }

    BuiltTable built(TableColumns table) {
        return new BuiltTable(rates(table), table.readProvenance());
    }

    Evidence evidence(Lineage lineage) {
        return populations.evidence(lineage.revisions());
    }

    /** Loads all that a lineage names. */
    Recipe recipe(String basis, Lineage lineage) {
        return recipe(basis, lineage, populations.evidence(lineage.revisions()), this::rates);
    }

    /** The same, afresh from the database. */
    Recipe storedRecipe(String basis, Lineage lineage) {
        return recipe(basis, lineage, populations.storedEvidence(lineage.revisions()), this::storedRates);
    }

    private Recipe recipe(
            String basis, Lineage lineage, Evidence evidence, Function<TableColumns, MortalityTable> rates) {
        Lineage.TableRef reference = lineage.referenceTable();
        return new Recipe(
                register.basis(basis, lineage.basisVersion()).basis(),
                lineage.basisVersion(),
                evidence,
                reference == null || reference.version() == 0
                        ? null
                        : rates.apply(register.version(reference.table(), reference.version()).content),
                lineage.engineVersion());
    }
}
