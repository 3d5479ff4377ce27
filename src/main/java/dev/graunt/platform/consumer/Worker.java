package dev.graunt.platform.consumer;

import dev.graunt.platform.Causes;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** A thread that repeats a step until it is stopped, and waits longer after each failure in a row. */
final class Worker {
    private static final Logger LOG = Logger.getLogger(Worker.class);
    private static final long FIRST_WAIT_MILLIS = 100;
    private static final long LONGEST_WAIT_MILLIS = 5000;

    private final Step step;
    private final Thread thread;
    private final CountDownLatch stopping = new CountDownLatch(1);
    private volatile @Nullable String trouble;

    Worker(String name, Step step) {
        this.step = step;
        this.thread = new Thread(this::repeat, "graunt-" + name);
        thread.setDaemon(true);
    }

    void start() {
        thread.start();
    }

    void askToStop() {
        stopping.countDown();
        step.wake();
    }

    void awaitStop(Instant deadline) throws InterruptedException {
        thread.join(Math.max(1, Duration.between(Instant.now(), deadline).toMillis()));
    }

    /** Why the last step failed, if it did. */
    @Nullable
    String trouble() {
        return trouble;
    }

    boolean hasDied() {
        return thread.getState() == Thread.State.TERMINATED && stopping.getCount() > 0;
    }

    private void repeat() {
        try {
            long wait = 0;
            while (!stopping.await(wait, TimeUnit.MILLISECONDS)) {
                wait = succeeds() ? 0 : Math.min(LONGEST_WAIT_MILLIS, Math.max(FIRST_WAIT_MILLIS, 2 * wait));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            step.close();
        }
    }

    private boolean succeeds() throws InterruptedException {
        try {
            step.run();
            if (trouble != null) {
                LOG.infof("%s has recovered", thread.getName());
            }
            trouble = null;
            return true;
        } catch (RuntimeException e) {
            String cause = Causes.summary(e);
            if (!cause.equals(trouble) && stopping.getCount() > 0) {
                LOG.warnf("%s will retry: %s", thread.getName(), cause);
                LOG.debug("The failure in full", e);
            }
            trouble = cause;
            return false;
        }
    }
}
