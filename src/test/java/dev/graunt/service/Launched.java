package dev.graunt.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** {@code ./graunt} as a process of its own, in the launcher's heap of 512 MB. */
final class Launched implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofSeconds(120);

    private final Process process;
    private final Path log;

    Launched(Map<String, String> environment, Object... arguments) {
        this(Path.of("graunt"), Path.of("."), environment, arguments);
    }

    Launched(Path launcher, Path directory, Map<String, String> environment, Object... arguments) {
        try {
            log = Files.createTempFile(
                    Files.createDirectories(Path.of("target", "service-logs")), arguments[0] + "-", ".log");
            // A shell that runs the tests in the background makes its children deaf to Ctrl-C, unless this undoes it.
            List<String> command = new ArrayList<>(
                    Files.exists(Path.of("/proc/self")) ? List.of("env", "--default-signal=INT") : List.of());
            command.add(launcher.toAbsolutePath().toString());
            Stream.of(arguments).map(String::valueOf).forEach(command::add);
            ProcessBuilder builder = new ProcessBuilder(command)
                    .directory(directory.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile());
            builder.environment().keySet().removeIf(name -> name.matches("(KAFKA|QUARKUS|GRAUNT)_.*"));
            // A test is over before the optimising compiler pays.
            builder.environment().put("GRAUNT_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
            builder.environment().putAll(environment);
            process = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Launched of(Object... arguments) {
        return new Launched(Map.of(), arguments);
    }

    String output() {
        try {
            return Files.readString(log);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Launched awaitOutput(String text) {
        await().atMost(PATIENCE).until(() -> output().contains(text) || !process.isAlive());
        assertThat(output()).contains(text);
        return this;
    }

    int awaitExit() {
        await().atMost(PATIENCE).until(() -> !process.isAlive());
        return process.exitValue();
    }

    void signal(String name) throws IOException {
        new ProcessBuilder("/bin/sh", "-c", "kill -" + name + " " + process.pid())
                .start()
                .onExit()
                .join();
    }

    void killDashNine() {
        process.destroyForcibly();
        awaitExit();
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS).join();
    }
}
