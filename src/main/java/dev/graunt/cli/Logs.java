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

    /** application.properties says why. */
    private static final Logger CONTROLLER = Logger.getLogger("kafka.server.ControllerApis");

    private Logs() {}

    static void quietUntilQuarkusStarts() {
        // The broker's Log4j would add a shutdown hook, and print a stack trace if Ctrl-C came first.
        System.setProperty("log4j2.shutdownHookEnabled", "false");
        KAFKA.forEach(logger -> logger.setLevel(Level.SEVERE));
        CONTROLLER.setLevel(Level.OFF);
    }
}
