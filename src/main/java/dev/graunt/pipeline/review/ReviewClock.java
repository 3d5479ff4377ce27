package dev.graunt.pipeline.review;

import dev.graunt.platform.Causes;
import dev.graunt.platform.PipelineConfig;
import dev.graunt.platform.database.Database;
import io.quarkus.scheduler.Scheduled;
import jakarta.enterprise.context.ApplicationScoped;
import org.jboss.logging.Logger;

/** Puts on the agenda the tables whose triggers go by the clock. Every instance of the review stage runs it. */
@ApplicationScoped
class ReviewClock {
    private static final Logger LOG = Logger.getLogger(ReviewClock.class);

    private final Database database;
    private final Register register;
    private final Agenda agenda;
    private final boolean runsHere;

    ReviewClock(Database database, Register register, Agenda agenda, PipelineConfig config) {
        this.database = database;
        this.register = register;
        this.agenda = agenda;
        this.runsHere = config.stages().contains(ReviewStage.NAME);
    }

    @Scheduled(every = "5s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void tick() {
        try {
            if (runsHere) {
                database.change(() -> agenda.add(register.tablesDue()));
            }
        } catch (RuntimeException e) {
            LOG.warnf("The review clock will retry: %s", Causes.summary(e));
        }
    }
}
