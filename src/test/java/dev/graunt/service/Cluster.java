package dev.graunt.service;

import static org.awaitility.Awaitility.await;

import dev.graunt.platform.embedded.OutsideServers;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.admin.Admin;

/** Two instances on one broker and one database, and the faults that can befall them. */
final class Cluster implements AutoCloseable {
    /** What can go wrong. */
    enum Fault {
        KILL,
        KILL_BEFORE_OFFSET_COMMIT,
        KILL_BEFORE_OUTBOX_MARK,
        PAUSE_THROUGH_REBALANCE,
        BROKER_CRASH,
        DATABASE_CRASH
    }

    private static final List<String> NAMES = List.of("a", "b");

    final OutsideServers outside;

    private final Map<String, Server> instances = new ConcurrentHashMap<>();
    private final Turnstile afterIntakeCommits;
    private final Turnstile afterTableIsSent;

    Cluster(Path folder) {
        outside = new OutsideServers(folder);
        NAMES.forEach(this::start);
        afterIntakeCommits = new Turnstile(outside, "insert or update on read_position", "new.stage = 'intake'");
        afterTableIsSent = new Turnstile(outside, "delete on outbox", "old.topic = 'graunt.tables.v1'");
    }

    /** Only the first is a static member of its groups, so that both kinds are tried. */
    private void start(String name) {
        Map<String, String> further =
                new HashMap<>(Map.of("KAFKA_SESSION_TIMEOUT_MS", "6000", "KAFKA_HEARTBEAT_INTERVAL_MS", "1000"));
        if (name.equals(NAMES.get(0))) {
            further.put("GRAUNT_PIPELINE_INSTANCE_ID", name);
        }
        instances.put(name, Server.on(outside, outside.environment("postgres?ApplicationName=" + name, further)));
    }

    /** It may be down. */
    Server any(Random random) {
        return instances.get(NAMES.get(random.nextInt(NAMES.size())));
    }

    Server first() {
        return instances.get(NAMES.get(0));
    }

    /** Returns once what was stopped runs again. The next fault may come before the others have recovered. */
    void suffer(Fault fault, Random random) throws Exception {
        String victim = NAMES.get(random.nextInt(NAMES.size()));
        int millis = random.nextInt(3000);
        switch (fault) {
            case KILL -> {
                instances.get(victim).process.killDashNine();
                start(victim);
            }
            case KILL_BEFORE_OFFSET_COMMIT -> killAt(afterIntakeCommits);
            case KILL_BEFORE_OUTBOX_MARK -> killAt(afterTableIsSent);
            case PAUSE_THROUGH_REBALANCE -> pause(instances.get(victim).process, millis);
            case BROKER_CRASH -> {
                outside.broker().killDashNine();
                Thread.sleep(millis);
                outside.broker().start();
                outside.broker().awaitListening();
            }
            case DATABASE_CRASH -> {
                outside.crashDatabase();
                Thread.sleep(millis);
                outside.startDatabase();
            }
        }
    }

    private void killAt(Turnstile turnstile) throws SQLException {
        String victim;
        try (Connection shut = turnstile.shut()) {
            victim = turnstile.awaitInstance();
            instances.get(victim).process.killDashNine();
        }
        start(victim);
    }

    private void pause(Launched victim, int millis) throws IOException, InterruptedException {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", "127.0.0.1:" + outside.kafkaPort()))) {
            awaitIntakeMembers(admin, 2);
            victim.signal("STOP");
            try {
                awaitIntakeMembers(admin, 1);
                Thread.sleep(2000 + millis);
            } finally {
                victim.signal("CONT");
            }
        }
    }

    private static void awaitIntakeMembers(Admin admin, int count) {
        String group = "graunt.intake";
        await().atMost(Launched.PATIENCE)
                .ignoreExceptions()
                .until(() -> admin.describeConsumerGroups(List.of(group))
                                .all()
                                .get()
                                .get(group)
                                .members()
                                .size()
                        == count);
    }

    void awaitQuiet() {
        instances
                .values()
                .forEach(instance -> await().atMost(Launched.PATIENCE)
                        .until(() -> instance.send(instance.request("/q/health/ready"))
                                        .statusCode()
                                == 200));
        first().awaitQuiet();
    }

    @Override
    public void close() {
        try (outside) {
            instances.values().forEach(instance -> instance.process.killDashNine());
        }
    }
}
