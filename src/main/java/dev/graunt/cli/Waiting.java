package dev.graunt.cli;

import java.time.Duration;
import picocli.CommandLine.Option;

/** The options of a command that can wait for the pipeline. */
final class Waiting {
    @Option(names = "--wait", description = "Returns when every stage has dealt with it, and says what followed.")
    boolean wanted;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "How long --wait waits for a stage (default: 600).")
    private int seconds = 600;

    Duration patience() {
        return Duration.ofSeconds(seconds);
    }
}
