package dev.graunt.platform.consumer;

import dev.graunt.platform.kafka.Topic;
import io.cloudevents.CloudEvent;
import java.util.List;
import java.util.stream.Stream;

/** One step of the pipeline. */
public interface Stage {
    String name();

    List<Topic> inputs();

    List<Topic> outputs();

    /**
     * Deals with an event, and returns once the effects are committed. The same event may come again, and must then
     * have no further effect.
     *
     * @throws BadEventException to have it set aside; any other failure is retried
     */
    void handle(CloudEvent event);

    /**
     * Deals with all of these events in one transaction, where the stage gains by that. If it returns false or throws,
     * it is handed them one by one.
     */
    default boolean handleTogether(Stream<CloudEvent> events) {
        return false;
    }

    /** The consumer group that the instances of this stage share. */
    default String group() {
        return "graunt." + name();
    }

    /** Called on every instance, whether it runs the stage or not, once the topics exist. A failure is retried. */
    default void prepare() {}

    /** What it does beside reading its inputs, each on a thread of its own. */
    default List<Step> chores() {
        return List.of();
    }

    /** The work that events have left to those, over all instances. */
    default long backlog() {
        return 0;
    }
}
