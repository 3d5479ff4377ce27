package dev.graunt.cli;

import dev.graunt.platform.Causes;
import dev.graunt.platform.embedded.DataDirectory;
import dev.graunt.platform.embedded.EmbeddedServers;
import dev.graunt.platform.embedded.StartException;
import io.quarkus.runtime.Quarkus;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Runs the service in this JVM: the embedded servers first, then Quarkus, and on any way out, the same in reverse.
 *
 * @param stages null for those of the configuration
 */
record Service(
        String host,
        int port,
        int kafkaPort,
        EmbeddedServers.Wanted servers,
        @Nullable List<String> stages) {
    private static final Duration STARTING = Duration.ofDays(1);
    private static final Duration STOPPING = Duration.ofSeconds(90);

    /** What to do, on another thread, once the service is ready. It may call {@link #stop}. */
    interface Task {
        void run(Api api);
    }

    String url() {
        return "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }

    static void stop() {
        Quarkus.asyncExit();
    }

    /**
     * Returns when the service has stopped.
     *
     * @param directory is closed by then; null where both servers are outside
     */
    void run(@Nullable DataDirectory directory, Task whenReady) {
        AtomicBoolean signalled = new AtomicBoolean();
        CompletableFuture<Boolean> stopped = new CompletableFuture<>();
        // Quarkus's own hook stops the application. This one keeps the JVM up until the servers have stopped too.
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            signalled.set(true);
            stopped.completeOnTimeout(false, STOPPING.toSeconds(), TimeUnit.SECONDS)
                    .join();
        }));
        try (EmbeddedServers embedded = directory == null ? null : new EmbeddedServers(directory)) {
            if (embedded != null) {
                embedded.start(servers, kafkaPort);
            }
            if (!signalled.get()) {
                runQuarkus(whenReady, signalled);
            }
        } finally {
            stopped.complete(true);
        }
    }

    private void runQuarkus(Task whenReady, AtomicBoolean signalled) {
        System.setProperty("quarkus.http.host", host);
        System.setProperty("quarkus.http.port", Integer.toString(port));
        if (stages != null) {
            System.setProperty("graunt.pipeline.stages", String.join(",", stages));
        }
        AtomicReference<RuntimeException> failure = new AtomicReference<>();
        Thread task = new Thread(
                () -> {
                    Api api = new Api(url(), null);
                    Pipeline.poll(STARTING, () -> Optional.of(api).filter(Api::isReady))
                            .ifPresent(whenReady::run);
                },
                "graunt-task");
        task.setDaemon(true);
        task.setUncaughtExceptionHandler((thread, cause) -> {
            failure.set(cause instanceof RuntimeException known ? known : new IllegalStateException(cause));
            stop();
        });
        task.start();
        Quarkus.run(null, (status, cause) -> {
            if (cause != null) {
                failure.set(new StartException("the service did not start: " + Causes.summary(cause)));
            }
        });
        RuntimeException failed = failure.get();
        if (failed != null && !signalled.get()) {
            throw failed;
        }
    }
}
