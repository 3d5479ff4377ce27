package dev.graunt.pipeline.review;

import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.basis.Engine;
import dev.graunt.pipeline.intake.Populations;
import dev.graunt.platform.RefusedException;
import dev.graunt.platform.database.Database;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Looks up the review stage's rows. Every method runs in the caller's transaction. */
@ApplicationScoped
class Register {
    private final Database database;
    private final EntityManager entities;
    private final Populations populations;

    Register(Database database, EntityManager entities, Populations populations) {
        this.database = database;
        this.entities = entities;
        this.populations = populations;
    }

    /** Takes a table's lock, which every change to its basis, versions or reviews needs. */
    Optional<AssumptionRow> lock(String table) {
        database.lock("table", table);
        return find(table);
    }

    Optional<AssumptionRow> find(String table) {
        return Optional.ofNullable(entities.find(AssumptionRow.class, table));
    }

    AssumptionRow assumption(String table) {
        return find(table).orElseThrow(() -> RefusedException.notFound("no basis has the id '" + table + "'"));
    }

    /** What a table built now would be made from. */
    Lineage inputsOf(AssumptionRow assumption) {
        String reference = assumption.referenceTable;
        Lineage.TableRef referenceTable = reference == null
                ? null
                : new Lineage.TableRef(
                        reference, find(reference).map(row -> row.tableVersion).orElse(0));
        return new Lineage(
                assumption.basisVersion,
                assumption.population == null ? List.of() : populations.latest(assumption.population),
                referenceTable,
                Engine.VERSION);
    }

    /** The table that a lineage names as its reference, if that has been published. */
    @Nullable
    MortalityTable referenceTableOf(Lineage lineage) {
        Lineage.TableRef reference = lineage.referenceTable();
        return reference == null || reference.version() == 0
                ? null
                : rates(version(reference.table(), reference.version()).content);
    }

    BasisVersionRow basis(String table, int version) {
        return numbered(BasisVersionRow.class, table, version)
                .orElseThrow(() -> RefusedException.notFound("basis '" + table + "' has no version " + version));
    }

    int nextBasisVersion(String table) {
        return entities.createQuery(
                        "select coalesce(max(version), 0) + 1 from BasisVersionRow where tableId = ?1", Integer.class)
                .setParameter(1, table)
                .getSingleResult();
    }

    /** The version of the basis that was last approved. Before there is a table, any version stands approved. */
    BasisVersionRow approvedBasis(AssumptionRow assumption) {
        int version = assumption.tableVersion == 0
                ? assumption.basisVersion
                : latestReview(assumption.id, Review.Status.APPROVED)
                        .map(review -> review.candidate)
                        .orElseGet(() -> version(assumption.id, 1).content)
                        .readLineage()
                        .basisVersion();
        return basis(assumption.id, version);
    }

    TableVersionRow version(String table, int version) {
        return numbered(TableVersionRow.class, table, version)
                .orElseThrow(() -> RefusedException.notFound("table '" + table + "' has no version " + version));
    }

    private <T> Optional<T> numbered(Class<T> type, String table, int version) {
        return Optional.ofNullable(
                entities.createQuery("from " + type.getSimpleName() + " where tableId = ?1 and version = ?2", type)
                        .setParameter(1, table)
                        .setParameter(2, version)
                        .getSingleResultOrNull());
    }

    MortalityTable rates(TableColumns table) {
        return entities.find(RatesRow.class, table.sha256()).table();
    }

    /** Stores rates, unless another review or table has the same ones. */
    void keep(TableColumns columns, MortalityTable table) {
        database.lock("rates", columns.sha256());
        if (entities.find(RatesRow.class, columns.sha256()) == null) {
            entities.persist(new RatesRow(columns.sha256(), table));
        }
    }

    Optional<ReviewRow> openReview(String table) {
        return latestReview(table, Review.Status.OPEN);
    }

    /** The table's latest review with one of these statuses. */
    Optional<ReviewRow> latestReview(String table, Review.Status... statuses) {
        return entities.createQuery(
                        "from ReviewRow where tableId = ?1 and status in ?2 order by id desc", ReviewRow.class)
                .setParameter(1, table)
                .setParameter(2, List.of(statuses))
                .setMaxResults(1)
                .getResultStream()
                .findFirst();
    }

    /** The tables that use these populations' experience. */
    List<String> tablesOn(Collection<String> ids) {
        return entities.createQuery("select id from AssumptionRow where population in ?1 order by id", String.class)
                .setParameter(1, ids)
                .getResultList();
    }

    /** The tables whose base is a ratio to this one. */
    List<String> tablesBuiltOn(String table) {
        return entities.createQuery("select id from AssumptionRow where referenceTable = ?1 order by id", String.class)
                .setParameter(1, table)
                .getResultList();
    }

    TableStatus status(AssumptionRow assumption) {
        return assumption.view(
                openReview(assumption.id).map(review -> review.id).orElse(null));
    }
}
