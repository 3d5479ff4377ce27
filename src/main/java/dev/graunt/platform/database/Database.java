package dev.graunt.platform.database;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.transaction.Status;
import jakarta.transaction.Synchronization;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.hibernate.Session;

/** Runs work in transactions of its own. */
@ApplicationScoped
public class Database {
    /** Reads the row at which a result stands. */
    public interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    private final EntityManager entities;

    private final TransactionSynchronizationRegistry transaction;

    Database(EntityManager entities, TransactionSynchronizationRegistry transaction) {
        this.transaction = transaction;
        this.entities = entities;
    }

    /** Commits the work whole, or not at all. */
    public <T> T write(Supplier<T> work) {
        return QuarkusTransaction.requiringNew().call(work::get);
    }

    /** The same, for work with no result. */
    public void change(Runnable work) {
        QuarkusTransaction.requiringNew().run(work);
    }

    /** Runs queries that all see the same moment. */
    public <T> T read(Supplier<T> queries) {
        return write(() -> {
            entities.createNativeQuery("set transaction isolation level repeatable read, read only")
                    .executeUpdate();
            return queries.get();
        });
    }

    /**
     * Waits until no other transaction, on any instance, holds this name, and holds it until this one ends. Take it
     * before reading what it guards.
     */
    public void lock(String... name) {
        lockAll(List.of(List.of(name)));
    }

    /** The same for several names, in their order. */
    public void lockAll(List<List<String>> names) {
        Object texts = names.stream().map(name -> String.join("\n", name)).toArray(String[]::new);
        select(
                "select count(pg_advisory_xact_lock(hashtextextended(name, 0))) from unnest(?::text[]) as name",
                row -> row.getInt(1),
                texts);
    }

    /** Like {@link #lock}, but it gives up at once if another transaction holds the name. */
    public boolean tryLock(String... name) {
        return select(
                        "select pg_try_advisory_xact_lock(hashtextextended(?, 0))",
                        row -> row.getBoolean(1),
                        String.join("\n", name))
                .get(0);
    }

    /**
     * Runs SQL in the caller's transaction, without a flush. Hibernate's native queries would do, but 7.2 misses its
     * cache of plans for them, and searches it longer each time.
     */
    public <T> List<T> select(String sql, RowReader<T> reader, Object... parameters) {
        return entities.unwrap(Session.class).doReturningWork(connection -> {
            try (PreparedStatement query = connection.prepareStatement(sql)) {
                for (int i = 0; i < parameters.length; i++) {
                    query.setObject(i + 1, parameters[i]);
                }
                List<T> found = new ArrayList<>();
                try (ResultSet rows = query.executeQuery()) {
                    while (rows.next()) {
                        found.add(reader.read(rows));
                    }
                }
                return found;
            }
        });
    }

    /** Runs something if, and when, the current transaction has committed, in the order of these calls. */
    public void afterCommit(Runnable action) {
        AfterCommit waiting = (AfterCommit) transaction.getResource(AfterCommit.class);
        if (waiting == null) {
            waiting = new AfterCommit(new ArrayList<>());
            transaction.putResource(AfterCommit.class, waiting);
            transaction.registerInterposedSynchronization(waiting);
        }
        waiting.actions().add(action);
    }

    private record AfterCommit(List<Runnable> actions) implements Synchronization {
        @Override
        public void beforeCompletion() {
            // Only a commit that has happened matters.
        }

        @Override
        public void afterCompletion(int status) {
            if (status == Status.STATUS_COMMITTED) {
                actions.forEach(Runnable::run);
            }
        }
    }

    /** The time now, as exactly as PostgreSQL keeps it. */
    public static Instant now() {
        return Instant.now().truncatedTo(ChronoUnit.MICROS);
    }
}
