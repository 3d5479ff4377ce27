package dev.graunt.platform.consumer;

import dev.graunt.platform.kafka.Broker;
import dev.graunt.platform.kafka.Topic;
import dev.graunt.platform.outbox.Relay;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Keeps the topics in being, and the outbox moving. */
final class Dispatch implements Step {
    private static final Duration BETWEEN_CHECKS = Duration.ofSeconds(10);

    private final Broker broker;
    private final Relay relay;
    private final Set<Topic> topics;
    private @Nullable Runnable whenOpen;
    private Instant nextCheck = Instant.MIN;

    /** The action is run once, when the topics first exist. */
    Dispatch(Broker broker, Relay relay, Set<Topic> topics, Runnable whenOpen) {
        this.broker = broker;
        this.relay = relay;
        this.topics = topics;
        this.whenOpen = whenOpen;
    }

    @Override
    public void run() throws InterruptedException {
        if (Instant.now().isAfter(nextCheck)) {
            broker.open(topics);
            relay.checkTopics(broker.topicIds());
            nextCheck = Instant.now().plus(BETWEEN_CHECKS);
        }
        if (whenOpen != null) {
            whenOpen.run();
            whenOpen = null;
        }
        relay.step();
    }

    @Override
    public void wake() {
        relay.wake();
    }
}
