package dev.graunt.feed;

import dev.graunt.platform.Causes;
import dev.graunt.platform.PipelineConfig;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/** Runs each feed on a thread of its own, on the instances that run intake. */
@ApplicationScoped
class Feeds {
    private static final Logger LOG = Logger.getLogger(Feeds.class);

    /** A URL's schedule is in the database, where another instance may move it. */
    private static final Duration LONGEST_NAP = Duration.ofSeconds(5);

    private final FeedLedger ledger;
    private final List<Feed> feeds = new ArrayList<>();
    private final List<Future<?>> schedules = new ArrayList<>();
    private final ScheduledExecutorService threads;

    Feeds(FeedsConfig config, PipelineConfig pipeline, FeedLedger ledger) {
        this.ledger = ledger;
        config.feeds().forEach((name, settings) -> {
            if (settings.enabled() && pipeline.stages().contains("intake")) {
                feeds.add(Feed.of(name, settings));
            }
        });
        threads = Executors.newScheduledThreadPool(feeds.size(), work -> {
            Thread thread = new Thread(work, "graunt-feed");
            thread.setDaemon(true);
            return thread;
        });
    }

    void start(@Observes StartupEvent event) {
        for (Feed feed : feeds) {
            boolean isFolder = feed.settings().folder().isPresent();
            Runnable look = isFolder ? new FolderFeed(feed, ledger) : new UrlFeed(feed, ledger);
            long nap = (isFolder ? feed.every() : Collections.min(List.of(feed.every(), LONGEST_NAP))).toMillis();
            schedules.add(threads.scheduleWithFixedDelay(() -> attempt(feed, look), 0, nap, TimeUnit.MILLISECONDS));
        }
    }

    /** An outage of the database must not end the schedule. */
    private void attempt(Feed feed, Runnable look) {
        try {
            look.run();
        } catch (RuntimeException e) {
            if (!threads.isShutdown()) {
                LOG.warnf("Feed %s will retry: %s", feed.name(), Causes.summary(e));
            }
        }
    }

    void stop(@Observes ShutdownEvent event) throws InterruptedException {
        threads.shutdown();
        schedules.forEach(schedule -> schedule.cancel(true));
        threads.awaitTermination(5, TimeUnit.SECONDS);
    }
}
