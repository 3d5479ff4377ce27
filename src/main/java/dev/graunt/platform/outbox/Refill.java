package dev.graunt.platform.outbox;

import dev.graunt.platform.kafka.Topic;
import io.cloudevents.CloudEvent;
import java.util.List;

/** Makes a topic's events again from the database, for when Kafka has lost them. */
public interface Refill {
    /**
     * One event.
     *
     * @param position above 0, and rising in the order in which the events are to be sent
     */
    record Stored(long position, String key, CloudEvent event) {}

    Topic topic();

    /** The next few events after a position, in the caller's transaction; none at the end. */
    List<Stored> after(long position, int most);
}
