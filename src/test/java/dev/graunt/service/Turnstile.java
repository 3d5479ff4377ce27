package dev.graunt.service;

import static org.awaitility.Awaitility.await;

import dev.graunt.platform.embedded.OutsideServers;
import java.sql.Connection;
import java.sql.SQLException;

/** Holds the service still at one of its statements, by a trigger in the database. The service itself has no hook. */
final class Turnstile {
    private final OutsideServers servers;
    private final int key;

    /** The event is a trigger's, such as {@code delete on outbox}, and the condition is on its row. */
    Turnstile(OutsideServers servers, String event, String condition) {
        this.servers = servers;
        this.key = event.hashCode() >>> 1;
        servers.sql("""
                create function wait_%1$d() returns trigger language plpgsql as $$
                begin perform pg_advisory_xact_lock_shared(0, %1$d); return null; end $$;
                create trigger wait_%1$d after %2$s for each row when (%3$s) execute function wait_%1$d()
                """.formatted(key, event, condition));
    }

    /** It stays shut until the connection is closed. */
    Connection shut() throws SQLException {
        Connection holder = servers.connect();
        holder.createStatement().execute("select pg_advisory_lock(0, " + key + ")");
        return holder;
    }

    /** Waits until an instance stands at it, and returns that one's application name. */
    String awaitInstance() {
        String waiting = """
                select application_name from pg_locks join pg_stat_activity using (pid)
                where locktype = 'advisory' and not granted and objsubid = 2 and objid = %d""".formatted(key);
        return await().atMost(Launched.PATIENCE)
                .until(() -> servers.sql(waiting), names -> !names.isEmpty())
                .get(0);
    }
}
