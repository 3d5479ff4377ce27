package dev.graunt.platform.audit;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.graunt.platform.database.Database;
import dev.graunt.platform.database.Page;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Records each step in the transaction that takes it, so that nothing happens unrecorded, and nothing else is. */
@ApplicationScoped
public class AuditTrail {
    /** The actor of a step that no person took. */
    public static final String SERVICE = "graunt";

    /**
     * One step.
     *
     * @param subject what it was done to, such as {@code table/canada} or {@code release/12}
     * @param details the subject's record just after the step, as the API gives it
     */
    public record Entry(
            long entry, Instant at, String by, String action, String subject, String summary, JsonNode details) {}

    private final Database database;
    private final EntityManager entities;
    private final ObjectMapper json;

    AuditTrail(Database database, EntityManager entities, ObjectMapper json) {
        this.database = database;
        this.entities = entities;
        this.json = json;
    }

    /** Adds an entry, in the caller's transaction. */
    public void add(String actor, String action, String subject, String summary, Object details) {
        entities.persist(new AuditRow(
                actor, action, subject, summary, json.valueToTree(details).toString()));
    }

    /** Oldest first; of one subject, if that is given. */
    public Page<Entry> list(@Nullable String subject, Page.Request page) {
        return database.read(() -> page.of(
                entities.createQuery(
                                "from AuditRow where :subject is null or subject = :subject order by id",
                                AuditRow.class)
                        .setParameter("subject", subject),
                this::view));
    }

    /** The next entries after one whose action starts with a text, in the caller's transaction. */
    public List<Entry> after(long entry, String action, int most) {
        return entities.createQuery("from AuditRow where id > ?1 and action like ?2 order by id", AuditRow.class)
                .setParameter(1, entry)
                .setParameter(2, action + "%")
                .setMaxResults(most)
                .getResultStream()
                .map(this::view)
                .toList();
    }

    private Entry view(AuditRow row) {
        try {
            return new Entry(
                    row.id,
                    row.happenedAt,
                    row.actor,
                    row.action,
                    row.subject,
                    row.summary,
                    json.readTree(row.details));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
