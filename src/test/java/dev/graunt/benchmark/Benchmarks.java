package dev.graunt.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Starts JMH under {@code mvn -Pbenchmark test}. Its name keeps it out of an ordinary run of the tests. */
class Benchmarks {
    @Test
    void run() throws RunnerException {
        assertThat(new Runner(new OptionsBuilder().shouldFailOnError(true).build()).run())
                .isNotEmpty();
    }
}
