package dev.graunt.pipeline.review;

import dev.graunt.basis.Basis;
import dev.graunt.basis.Engine;
import dev.graunt.pipeline.intake.Populations;
import dev.graunt.platform.RefusedException;
import dev.graunt.platform.database.Database;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import java.time.Instant;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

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

    /** The same, but it does not wait: false if another transaction has the lock. */
    boolean tryLock(String table) {
        return database.tryLock("table", table);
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
                        reference,
                        latestVersion(reference).map(row -> row.version).orElse(0));
        return new Lineage(
                assumption.basisVersion,
                assumption.population == null ? List.of() : populations.latest(assumption.population),
                referenceTable,
                Engine.VERSION);
    }

    /** Of a main table or of a variant. */
    Optional<TableVersionRow> latestVersion(String table) {
        return entities.createQuery(
                        "from TableVersionRow where tableId = ?1 order by version desc", TableVersionRow.class)
                .setParameter(1, table)
                .setMaxResults(1)
                .getResultStream()
                .findFirst();
    }

    boolean hasPublished(String table, int version, String sha256) {
        return numbered(TableVersionRow.class, table, version)
                .filter(row -> row.content.sha256().equals(sha256))
                .isPresent();
    }

    List<TableVersionRow> latestVariants(String basis) {
        return entities.createQuery("""
                        from TableVersionRow v where v.basisId = ?1 and v.tableId <> v.basisId
                        and v.version = (select max(o.version) from TableVersionRow o where o.tableId = v.tableId)
                        """, TableVersionRow.class)
                .setParameter(1, basis)
                .getResultList();
    }

    /** The versions of a basis after one, that were applied after a moment. */
    List<BasisVersionRow> basesSince(String table, int version, Instant moment) {
        return entities.createQuery(
                        "from BasisVersionRow where tableId = ?1 and version > ?2 and appliedAt >= ?3 order by version",
                        BasisVersionRow.class)
                .setParameter(1, table)
                .setParameter(2, version)
                .setParameter(3, moment)
                .getResultList();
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

    /** The review that published a version, and those decided while it was the latest, oldest first. */
    List<ReviewRow> decisionsOn(String table, int inForce) {
        return entities.createQuery(
                        "from ReviewRow where tableId = ?1 and status in ?2 and (inForce = "
                                + "?3 or published = ?3) order by id",
                        ReviewRow.class)
                .setParameter(1, table)
                .setParameter(2, List.of(Review.Status.APPROVED, Review.Status.REJECTED))
                .setParameter(3, inForce)
                .getResultList();
    }

    /** The tables that use these populations' experience. */
    List<String> tablesOn(Collection<String> ids) {
        return entities.createQuery("select id from AssumptionRow where population in ?1 order by id", String.class)
                .setParameter(1, ids)
                .getResultList();
    }

    /** The tables whose base is a ratio to this one, or to a variant of it. */
    List<String> tablesBuiltOn(String table) {
        return entities.createQuery(
                        "select id from AssumptionRow where referenceTable = ?1 or "
                                + "locate(?2, referenceTable) = 1 order by id",
                        String.class)
                .setParameter(1, table)
                .setParameter(2, table + ".")
                .getResultList();
    }

    /** The tables for which a trigger that goes by the clock is due. */
    List<String> tablesDue() {
        return entities.createQuery("select id from AssumptionRow where dueAt <= ?1 order by dueAt", String.class)
                .setParameter(1, Database.now())
                .getResultList();
    }

    /** Whether the basis would, through its reference table, be built on itself. */
    boolean wouldCircle(Basis basis) {
        Set<String> beneath = new HashSet<>();
        basis.referenceTable().ifPresent(reference -> addWithReferences(reference, beneath));
        return beneath.contains(basis.id());
    }

    /** By its latest basis, and by its approved one, to which a rejection would take it back. */
    private void addWithReferences(String table, Set<String> found) {
        if (found.add(Basis.idOf(table))) {
            find(Basis.idOf(table))
                    .ifPresent(row -> Stream.concat(
                                    Stream.ofNullable(row.referenceTable),
                                    approvedBasis(row).basis().referenceTable().stream())
                            .forEach(reference -> addWithReferences(reference, found)));
        }
    }

    TableStatus status(AssumptionRow assumption) {
        return assumption.view(
                latestVersion(assumption.id).map(row -> row.effective).orElse(null),
                openReview(assumption.id).map(review -> review.id).orElse(null));
    }
}
