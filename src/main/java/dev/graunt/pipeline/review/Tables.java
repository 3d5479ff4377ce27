package dev.graunt.pipeline.review;

import dev.graunt.format.Json;
import dev.graunt.format.table.RateGrid;
import dev.graunt.platform.RefusedException;
import dev.graunt.platform.database.Database;
import dev.graunt.platform.database.Page;
import dev.graunt.platform.kafka.Envelopes;
import dev.graunt.platform.outbox.Outbox;
import dev.graunt.trigger.Findings;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** Publishes versions of tables, and reads them back. */
@ApplicationScoped
public class Tables {
    private final Database database;
    private final EntityManager entities;
    private final Register register;
    private final Outbox outbox;

    Tables(Database database, EntityManager entities, Register register, Outbox outbox) {
        this.database = database;
        this.entities = entities;
        this.register = register;
        this.outbox = outbox;
    }

    /** Publishes the next version, in the caller's transaction, which holds the table's lock. */
    void publish(AssumptionRow assumption, TableColumns content, @Nullable ReviewRow approved) {
        assumption.tableVersion++;
        assumption.findings = Json.write(Findings.NONE);
        TableVersionRow row = new TableVersionRow(assumption, content, approved);
        entities.persist(row);
        outbox.add(
                TableVersion.TOPIC,
                row.tableId,
                Envelopes.event(
                        TableVersion.EVENT_TYPE,
                        ReviewStage.SOURCE,
                        "table/" + row.tableId + "/" + row.version,
                        Json.bytes(withRates(row))));
    }

    /** Every version, of one table or of all, without its rates. */
    public Page<TableVersion> list(@Nullable String table, Page.Request page) {
        return database.read(() -> page.of(
                entities.createQuery(
                                "from TableVersionRow where :table is null or tableId = :table"
                                        + " order by tableId, version",
                                TableVersionRow.class)
                        .setParameter("table", table == null ? null : register.assumption(table).id),
                row -> row.view(null)));
    }

    public TableVersion get(String table, int version) {
        return database.read(() -> withRates(register.version(table, version)));
    }

    /** The version in effect on a date. */
    public TableVersion inEffect(String table, LocalDate date) {
        return database.read(() -> {
            AssumptionRow assumption = register.assumption(table);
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
        return row.view(RateGrid.of(register.rates(row.content)));
    }
}
