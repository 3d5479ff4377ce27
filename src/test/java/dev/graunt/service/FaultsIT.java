package dev.graunt.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.graunt.platform.embedded.OutsideServers;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two instances under traffic, through a seeded schedule of faults. {@code mvn -Pfaults verify} makes it long. */
class FaultsIT {
    /** Each round has every kind of fault once, in a new order. */
    private static final int ROUNDS = Integer.getInteger("graunt.rounds", 1);

    private static final long SEED = Long.getLong("graunt.seed", 1662);

    @Test
    void everyPromiseHoldsThroughFaultsAndTheCheckerNoticesWhenASafeguardIsGone(@TempDir Path folder) throws Throwable {
        try (Cluster cluster = new Cluster(folder)) {
            Traffic traffic = new Traffic(cluster, SEED);
            traffic.during(() -> suffer(cluster));

            Checker checker = new Checker(cluster, traffic);
            System.out.printf(
                    "%d faults from seed %d: %s%n", ROUNDS * Cluster.Fault.values().length, SEED, checker.tally());
            assertThat(checker.broken()).isEmpty();
            assertThat(checker.repeatedTables())
                    .as("a kill before the mark repeats a table")
                    .isGreaterThanOrEqualTo(ROUNDS);

            removeSafeguards(cluster.outside);
            traffic.during(() ->
                    await().atMost(Launched.PATIENCE).until(() -> cluster.outside.sql("""
                    select 1 from report where event_id like '%?' group by release_id, part
                    having count(*) > 1 and (select is_called from dropped)"""), rows -> !rows.isEmpty()));

            assertThat(new Checker(cluster, traffic).broken())
                    .containsKeys(Checker.Promise.NOTHING_COUNTS_TWICE, Checker.Promise.NOTHING_IS_LOST);
        }
    }

    private static void suffer(Cluster cluster) throws Exception {
        Random random = new Random(SEED);
        List<Cluster.Fault> faults = new ArrayList<>(List.of(Cluster.Fault.values()));
        for (int round = 0; round < ROUNDS; round++) {
            Collections.shuffle(faults, random);
            for (Cluster.Fault fault : faults) {
                Thread.sleep(random.nextInt(4000));
                System.out.println(Instant.now() + " " + fault);
                cluster.suffer(fault, random);
            }
        }
    }

    /** Intake no longer knows an event that it has seen, and the outbox no longer keeps a table until it is sent. */
    private static void removeSafeguards(OutsideServers outside) {
        outside.sql("""
                create function forget() returns trigger language plpgsql as $$
                begin new.event_id = random() || '?'; return new; end $$;
                create trigger forget before insert on report for each row execute function forget()""");
        outside.sql("""
                create sequence dropped;
                create function drop_unsent() returns trigger language plpgsql as $$
                begin delete from outbox where id = new.id; perform nextval('dropped'); return null; end $$;
                create trigger drop_unsent after insert on outbox for each row
                when (new.topic = 'graunt.tables.v1') execute function drop_unsent()""");
    }
}
