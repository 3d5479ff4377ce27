package dev.graunt.pipeline.review;

import dev.graunt.platform.RefusedException;
import dev.graunt.platform.consumer.Step;
import dev.graunt.platform.database.Database;
import dev.graunt.platform.kafka.EventTooLargeException;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * The tables that await a look. Events only put a table here, and several builders on each instance take them off, so
 * that a slow fit holds up neither the topics nor another population.
 */
@ApplicationScoped
class Agenda implements Step {
    /** More than all the builders of other instances are likely to be busy with. */
    private static final int CANDIDATES = 100;

    /** The lane is the table's population, or itself if it has none. A lane takes one builder of an instance. */
    private record Item(String table, String lane) {}

    private final Database database;
    private final EntityManager entities;
    private final Register register;
    private final Reviewer reviewer;
    private final Set<String> busyLanes = ConcurrentHashMap.newKeySet();
    private final Semaphore arrivals = new Semaphore(0);

    Agenda(Database database, EntityManager entities, Register register, Reviewer reviewer) {
        this.database = database;
        this.entities = entities;
        this.register = register;
        this.reviewer = reviewer;
    }

    /** In the caller's transaction. A table that is there keeps its place. */
    void add(List<String> tables) {
        if (tables.isEmpty()) {
            return;
        }
        entities.createNativeQuery("""
                        insert into agenda
                        select id, coalesce(population, id), 1, now() from assumption where id = any(?1) order by id
                        on conflict (table_id) do update set prompts = agenda.prompts + 1""")
                .setParameter(1, tables.toArray(String[]::new))
                .executeUpdate();
        database.afterCommit(this::wake);
    }

    long size() {
        return database.write(() -> database.select("select count(*) from agenda", row -> row.getLong(1))
                .get(0));
    }

    /** Looks at one table, or else waits for one. After a second it looks again, for what other instances have left. */
    @Override
    public void run() throws InterruptedException {
        if (database.write(this::oldest).stream().noneMatch(this::take) && arrivals.tryAcquire(1, TimeUnit.SECONDS)) {

            arrivals.drainPermits();
        }
    }

    private List<Item> oldest() {
        return database.select(
                "select table_id, lane from agenda where lane <> all(?) order by since limit ?",
                row -> new Item(row.getString(1), row.getString(2)),
                busyLanes.toArray(String[]::new),
                CANDIDATES);
    }

    private boolean take(Item item) {
        if (!busyLanes.add(item.lane())) {
            return false;
        }
        try {
            return database.write(() -> register.tryLock(item.table()) && lookAt(item));
        } catch (RuntimeException e) {
            if (wouldFailAgain(e)) {
                reviewer.giveUp(item.table(), String.valueOf(e.getMessage()));
                return true;
            }
            database.change(() -> moveToTheEnd(item));
            throw e;
        } finally {
            busyLanes.remove(item.lane());
        }
    }

    private static boolean wouldFailAgain(RuntimeException failure) {
        return failure instanceof EventTooLargeException
                || (failure instanceof RefusedException refused
                        && refused.reason() == RefusedException.Reason.CONFLICT);
    }

    /** A prompt that came during the look may be about inputs that it did not see, so the table then stays. */
    private boolean lookAt(Item item) {
        long prompts = database.select(
                        "select coalesce(max(prompts), 0) from agenda where table_id = ?",
                        row -> row.getLong(1),
                        item.table())
                .get(0);
        if (prompts > 0) {
            // Another builder may find more to do meanwhile.
            wake();
            reviewer.catchUp(register.assumption(item.table()));
            entities.createNativeQuery("delete from agenda where table_id = ?1 and prompts = ?2")
                    .setParameter(1, item.table())
                    .setParameter(2, prompts)
                    .executeUpdate();
            moveToTheEnd(item);
        }
        return true;
    }

    private void moveToTheEnd(Item item) {
        entities.createNativeQuery("update agenda set since = clock_timestamp() where table_id = ?1")
                .setParameter(1, item.table())
                .executeUpdate();
    }

    @Override
    public void wake() {
        arrivals.release();
    }
}
