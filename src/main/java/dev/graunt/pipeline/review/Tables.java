package dev.graunt.pipeline.review;

import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.basis.Basis;
import dev.graunt.format.Json;
import dev.graunt.format.table.RateGrid;
import dev.graunt.platform.RefusedException;
import dev.graunt.platform.audit.AuditTrail;
import dev.graunt.platform.database.Database;
import dev.graunt.platform.database.Page;
import dev.graunt.platform.kafka.Envelopes;
import dev.graunt.platform.outbox.Outbox;
import dev.graunt.trigger.Findings;
import io.cloudevents.CloudEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Publishes versions of tables, and reads them back. */
@ApplicationScoped
public class Tables {
    private final Database database;
    private final EntityManager entities;
    private final Register register;
    private final Archive archive;
    private final Outbox outbox;
    private final AuditTrail audit;
    private final PublicationWatch watch;
    private final LostVersions lost;

    Tables(
            Database database,
            EntityManager entities,
            Register register,
            Archive archive,
            Outbox outbox,
            AuditTrail audit,
            PublicationWatch watch,
            LostVersions lost) {
        this.lost = lost;
        this.watch = watch;
        this.archive = archive;
        this.audit = audit;
        this.database = database;
        this.entities = entities;
        this.register = register;
        this.outbox = outbox;
    }

    /** Days begin and end in UTC. */
    static LocalDate today() {
        return LocalDate.ofInstant(Database.now(), ZoneOffset.UTC);
    }

    /**
     * By id, those of the main table and its variants whose rates are not already their latest version's.
     *
     * @param wantedFrom a date that a person gave: the same rates count as new if it is sooner than they would take
     *     effect
     */
    Map<String, TableColumns> unpublished(
            AssumptionRow assumption, TableColumns content, @Nullable LocalDate wantedFrom) {
        Map<String, TableColumns> byId = new LinkedHashMap<>(Map.of(assumption.id, content));
        content.readVariants().forEach(variant -> byId.put(assumption.id + "." + variant.name(), content.of(variant)));
        byId.entrySet()
                .removeIf(table -> register.latestVersion(table.getKey())
                        .filter(row ->
                                row.content.sha256().equals(table.getValue().sha256()))
                        .filter(row -> wantedFrom == null
                                || !row.effective.isAfter(today())
                                || !row.effective.isAfter(wantedFrom))
                        .isPresent());
        return byId;
    }

    /** Publishes the next version of each of those, in the caller's transaction, which holds the table's lock. */
    void publish(
            AssumptionRow assumption,
            Map<String, TableColumns> unpublished,
            @Nullable ReviewRow approved,
            LocalDate effective) {
        unpublished.forEach((id, table) -> {
            int version = register.latestVersion(id).map(row -> row.version + 1).orElse(1);
            lost.refuseIfTaken(id, version, table.sha256());
            if (id.equals(assumption.id)) {
                assumption.tableVersion = version;
                assumption.findings = Json.write(Findings.NONE);
            }
            announce(new TableVersionRow(assumption, new Lineage.TableRef(id, version), table, approved, effective));
        });
    }

    private void announce(TableVersionRow row) {
        entities.persist(row);
        TableVersion view = row.view(null);
        audit.add(
                Objects.requireNonNullElse(view.reason().approver(), AuditTrail.SERVICE),
                "table.published",
                "table/" + row.basisId,
                row.tableId + " version " + row.version + ", effective " + row.effective + ", sha256 " + view.sha256(),
                view);
        outbox.add(TableVersion.TOPIC, row.tableId, event(row));
        watch.published(row);
    }

    CloudEvent event(TableVersionRow row) {
        return Envelopes.event(
                TableVersion.EVENT_TYPE,
                ReviewStage.SOURCE,
                "table/" + row.tableId + "/" + row.version,
                row.publishedAt,
                Json.bytes(withRates(row)));
    }

    /** Every version, of one table or of all, without its rates. */
    public Page<TableVersion> list(@Nullable String table, Page.Request page) {
        return database.read(() -> page.of(
                entities.createQuery(
                                "from TableVersionRow where :table is null or tableId = :table"
                                        + " order by tableId, version",
                                TableVersionRow.class)
                        .setParameter("table", table == null ? null : known(table)),
                row -> row.view(null)));
    }

    public Page<TableVersion> newestFirst(String table, Page.Request page) {
        return database.read(() -> page.of(
                entities.createQuery(
                                "from TableVersionRow where tableId = ?1 order by version desc", TableVersionRow.class)
                        .setParameter(1, table),
                row -> row.view(null)));
    }

    public TableVersion get(String table, int version) {
        return database.read(() -> withRates(register.version(table, version)));
    }

    /** The ids under which a basis has published: its own, and its variants'. */
    public List<String> idsOf(String basis) {
        return database.read(() -> entities.createQuery(
                        "select distinct tableId from TableVersionRow where basisId = ?1 order by tableId",
                        String.class)
                .setParameter(1, basis)
                .getResultList());
    }

    /** A version without its rates, or for null the latest; empty while none is published. */
    public Optional<TableVersion> find(String table, @Nullable Integer version) {
        return database.read(() -> (version == null
                        ? register.latestVersion(known(table))
                        : Optional.of(register.version(table, version)))
                .map(row -> row.view(null)));
    }

    public MortalityTable rates(String table, int version) {
        return database.read(() -> archive.rates(register.version(table, version).content));
    }

    private String known(String table) {
        if (register.find(table).isEmpty() && register.latestVersion(table).isEmpty()) {
            throw RefusedException.notFound("no table has the id '" + table + "'");
        }
        return table;
    }

    /** The version in effect on a date: the highest whose effective date has come by then. */
    public TableVersion inEffect(String table, LocalDate date) {
        return database.read(() -> {
            AssumptionRow assumption = register.assumption(Basis.idOf(known(table)));
            return entities.createQuery(
                            "from TableVersionRow where tableId = ?1 and effective <= ?2 order by version desc",
                            TableVersionRow.class)
                    .setParameter(1, table)
                    .setParameter(2, date)
                    .setMaxResults(1)
                    .getResultStream()
                    .findFirst()
                    .map(this::withRates)
                    .orElseThrow(() -> RefusedException.notFound("no version of '" + table + "' is in effect on " + date
                            + (assumption.message == null ? "" : "; " + assumption.state + ": " + assumption.message)));
        });
    }

    private TableVersion withRates(TableVersionRow row) {
        return row.view(RateGrid.of(archive.rates(row.content)));
    }
}
