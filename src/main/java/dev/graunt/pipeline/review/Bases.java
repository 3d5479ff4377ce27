package dev.graunt.pipeline.review;

import dev.graunt.basis.Basis;
import dev.graunt.format.InputException;
import dev.graunt.format.Json;
import dev.graunt.format.basis.BasisSource;
import dev.graunt.platform.RefusedException;
import dev.graunt.platform.audit.AuditTrail;
import dev.graunt.platform.audit.Statement;
import dev.graunt.platform.database.Database;
import dev.graunt.platform.database.Page;
import dev.graunt.platform.kafka.Envelopes;
import dev.graunt.platform.kafka.Topic;
import dev.graunt.platform.outbox.Outbox;
import io.cloudevents.CloudEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Takes new versions of bases, and reads them back. */
@ApplicationScoped
public class Bases {
    static final Topic TOPIC = Topic.keptForDays("graunt.bases.v1", 365);

    /**
     * What came of applying a basis.
     *
     * @param changed false if the text was that of the latest version, which then stands
     * @param notes what its author should be told, though it is no mistake
     */
    public record Applied(String table, int version, boolean changed, Instant at, List<String> notes) {}

    private final Database database;
    private final EntityManager entities;
    private final Register register;
    private final Outbox outbox;
    private final AuditTrail audit;

    Bases(Database database, EntityManager entities, Register register, Outbox outbox, AuditTrail audit) {
        this.audit = audit;
        this.database = database;
        this.entities = entities;
        this.register = register;
        this.outbox = outbox;
    }

    /** Checks a basis, stores it as the next version, and tells the review stage. */
    public Applied apply(BasisSource source, @Nullable String by) {
        return apply(source, by, table -> true);
    }

    /**
     * The same for an editor, which must not overwrite a version that its user has not seen.
     *
     * @param edited the version that the text began as; null for a new basis
     */
    public Applied applyEdit(BasisSource source, String by, Lineage.@Nullable TableRef edited) {
        return apply(source, by, table -> new Lineage.TableRef(table.id, table.basisVersion).equals(edited));
    }

    private Applied apply(BasisSource source, @Nullable String by, Predicate<AssumptionRow> mayReplace) {
        Basis basis = source.basis();
        String author = InputException.at("the request", () -> Statement.checkedName(by));
        return database.write(() -> {
            // This may wait for a slow fit, so it comes before the lock that all bases need.
            Optional<AssumptionRow> known = register.lock(basis.id());
            // One at a time, or two bases could each be built on the other.
            database.lock("bases");
            if (known.isPresent()
                    && register.basis(basis.id(), known.get().basisVersion).holds(source)) {
                return new Applied(basis.id(), known.get().basisVersion, false, Database.now(), basis.notes());
            }
            known.filter(mayReplace.negate()).ifPresent(table -> {
                throw RefusedException.conflict("'" + table.id + "' is now at version " + table.basisVersion
                        + " of its basis, which this text did not start from; "
                        + "copy your text, open that version, and make your change again");
            });
            if (register.wouldCircle(basis)) {
                throw new InputException(
                        source.yaml().name(),
                        "base.reference-table: '" + basis.referenceTable().orElseThrow() + "' is itself built on '"
                                + basis.id() + "'; name another");
            }
            AssumptionRow assumption = known.orElseGet(() -> new AssumptionRow(basis));
            assumption.adopt(basis, register.nextBasisVersion(basis.id()));
            entities.persist(assumption);
            BasisVersionRow version = new BasisVersionRow(assumption, source, author);
            entities.persist(version);
            audit.add(
                    author,
                    "basis.applied",
                    "table/" + basis.id(),
                    "version " + version.version + " of the basis",
                    version.view());
            outbox.add(TOPIC, basis.id(), event(version));
            return new Applied(basis.id(), version.version, true, version.appliedAt, basis.notes());
        });
    }

    static CloudEvent event(BasisVersionRow row) {
        return Envelopes.event(
                "graunt.basis.applied.v1",
                ReviewStage.SOURCE,
                "basis/" + row.tableId + "/" + row.version,
                row.appliedAt,
                Json.bytes(row.view().withoutFiles()));
    }

    /** The number of bases that are in a state. */
    public long count(TableStatus.State state) {
        return database.read(
                () -> entities.createQuery("select count(*) from AssumptionRow where state = ?1", Long.class)
                        .setParameter(1, state)
                        .getSingleResult());
    }

    public Page<TableStatus> list(Page.Request page) {
        return search("", "a.id", page);
    }

    /** Those whose id, title or population holds a text. Those in trouble come first, and then those under review. */
    public Page<TableStatus> search(String text, Page.Request page) {
        return search(
                text,
                "case when a.state in (FAILED, WAITING) then 0 when r.id is not null then 1 else 2 end, a.id",
                page);
    }

    private Page<TableStatus> search(String text, String order, Page.Request page) {
        record Found(
                AssumptionRow assumption,
                @Nullable LocalDate effective,
                @Nullable Long review) {}
        return database.read(() -> page.of(
                entities.createQuery("""
                    select a, v.effective, r.id from AssumptionRow a
                    left join TableVersionRow v on v.tableId = a.id and v.version = a.tableVersion
                    left join ReviewRow r on r.tableId = a.id and r.status = :open
                    where a.id ilike :text escape '!' or a.title ilike :text escape '!'
                       or a.population ilike :text escape '!'
                    order by\s""" + order, Found.class)
                        .setParameter("open", Review.Status.OPEN)
                        .setParameter("text", Page.Request.containing(text)),
                found -> found.assumption().view(found.effective(), found.review())));
    }

    /** The ids of the tables that use a population's experience. */
    public List<String> tablesOn(String population) {
        return database.read(() -> register.tablesOn(List.of(population)));
    }

    public TableStatus status(String table) {
        return database.read(() -> register.status(register.assumption(table)));
    }

    public BasisVersion version(String table, int version) {
        return database.read(() -> register.basis(table, version).view());
    }
}
