package dev.graunt.pipeline.review;

import dev.graunt.actuarial.experience.Ids;
import dev.graunt.platform.RefusedException;
import dev.graunt.platform.consumer.Unread;
import dev.graunt.platform.database.Database;
import dev.graunt.platform.kafka.BadEventException;
import dev.graunt.platform.kafka.Envelopes;
import io.cloudevents.CloudEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import java.util.regex.Pattern;

/**
 * The versions that subscribers have and the database lacks, as after it was restored to an earlier moment. Their
 * numbers are never given to other rates.
 */
@ApplicationScoped
class LostVersions {
    private static final Pattern SHA256 = Pattern.compile("[0-9a-f]{64}");

    private final Database database;
    private final EntityManager entities;
    private final Register register;
    private final Unread unread;
    private volatile boolean surveyed;

    LostVersions(Database database, EntityManager entities, Register register, Unread unread) {
        this.database = database;
        this.entities = entities;
        this.register = register;
        this.unread = unread;
    }

    /**
     * Once in an instance's life, and before it publishes anything, since the stage may reach a table's new data before
     * its lost version.
     */
    void survey() {
        if (!surveyed) {
            unread.forEach(ReviewStage.NAME, TableVersion.TOPIC, this::noteIfLost);
            surveyed = true;
        }
    }

    /** Whether the event announces a lost version, which is then noted in a transaction of its own. */
    boolean noteIfLost(CloudEvent event) {
        if (!event.getType().equals(TableVersion.EVENT_TYPE)) {
            return false;
        }
        String table = tableOf(event);
        int version = Envelopes.tree(event).path("version").asInt();
        String sha256 = Envelopes.text(event, "sha256");
        if (!SHA256.matcher(sha256).matches()) {
            throw new BadEventException("data.sha256 is not a hash");
        }
        return database.write(() -> {
            if (register.hasPublished(table, version, sha256)) {
                return false;
            }
            entities.createNativeQuery("insert into lost_version values (?1, ?2, ?3) on conflict do nothing")
                    .setParameter(1, table)
                    .setParameter(2, version)
                    .setParameter(3, sha256)
                    .executeUpdate();
            return true;
        });
    }

    private static String tableOf(CloudEvent event) {
        try {
            return Ids.check(Envelopes.text(event, "table"));
        } catch (IllegalArgumentException e) {
            throw new BadEventException("data.table: " + e.getMessage());
        }
    }

    /** In the transaction that would publish it. The same rates may have the number again. */
    void refuseIfTaken(String table, int version, String sha256) {
        survey();
        String sql = "select sha256 from lost_version where table_id = ? and version = ? and sha256 <> ?";
        if (!database.select(sql, row -> row.getString(1), table, version, sha256)
                .isEmpty()) {
            throw RefusedException.conflict("subscribers have a version " + version + " of '" + table
                    + "' with other rates, which this database lacks; restore a later back-up, or use a new id");
        }
    }
}
