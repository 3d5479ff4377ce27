package dev.graunt.platform.consumer;

/** A piece of work that a thread of its own repeats until the service stops. A failure is retried. */
public interface Step {
    /** Does some work, or waits a moment for some. */
    void run() throws InterruptedException;

    /** Asks a running step to return. Called from another thread. */
    void wake();

    /** Frees what the step holds, after its last run. */
    default void close() {}
}
