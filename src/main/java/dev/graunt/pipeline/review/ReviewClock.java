package dev.graunt.pipeline.review;

import dev.graunt.platform.Causes;
import dev.graunt.platform.PipelineConfig;
import dev.graunt.platform.database.Database;
import io.quarkus.scheduler.Scheduled;
import jakarta.enterprise.context.ApplicationScoped;
import org.jboss.logging.Logger;

/**
 * Wakes the tables whose triggers go by the clock. Every instance of the review stage runs it: the first to take a
 * table's lock does the work, and the rest find it done.
 */
@ApplicationScoped
class ReviewClock {
    private static final Logger LOG = Logger.getLogger(ReviewClock.class);

    private final Database database;
    private final Register register;
    private final Reviewer reviewer;
    private final boolean runsHere;

    ReviewClock(Database database, Register register, Reviewer reviewer, PipelineConfig config) {
        this.database = database;
        this.register = register;
        this.reviewer = reviewer;
        this.runsHere = config.stages().contains(ReviewStage.NAME);
    }

    @Scheduled(every = "5s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void tick() {
        if (runsHere) {
            attempt(() ->
                    database.read(register::tablesDue).forEach(table -> attempt(() -> reviewer.bringUpToDate(table))));
        }
    }

    /** What fails stays due, and must not hold up the tables behind it. */
    private static void attempt(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException e) {
            LOG.warnf("The review clock will retry: %s", Causes.summary(e));
        }
    }
}
