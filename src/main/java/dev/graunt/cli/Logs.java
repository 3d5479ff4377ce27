package dev.graunt.cli;

import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;

/** Until Quarkus starts, its log manager queues every record at every level, which slows Kafka's start. */
final class Logs {
    private static final List<Logger> KAFKA = Stream.of("kafka", "org.apache.kafka", "state.change.logger")
            .map(Logger::getLogger)
            .toList();

    private Logs() {}

    static void quietUntilQuarkusStarts() {
        KAFKA.forEach(logger -> logger.setLevel(Level.SEVERE));
    }
}
