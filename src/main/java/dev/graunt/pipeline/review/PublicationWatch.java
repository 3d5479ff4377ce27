package dev.graunt.pipeline.review;

import dev.graunt.pipeline.intake.Populations;
import dev.graunt.pipeline.intake.ReleaseLog;
import dev.graunt.pipeline.intake.Revision;
import dev.graunt.platform.database.Database;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.Stream;

/** Tells the operator of each version that is published, in the log and in the metrics. */
@ApplicationScoped
class PublicationWatch {
    private static final Duration[] BUCKETS = Stream.of("PT1S", "PT10S", "PT1M", "PT1H", "P1D", "P7D", "P30D")
            .map(Duration::parse)
            .toArray(Duration[]::new);

    private final Database database;
    private final Register register;
    private final Populations populations;
    private final ReleaseLog log;
    private final Timer automatic;
    private final Timer byPerson;

    PublicationWatch(
            Database database, Register register, Populations populations, ReleaseLog log, MeterRegistry meters) {
        this.database = database;
        this.register = register;
        this.populations = populations;
        this.log = log;
        this.automatic = timer("automatic", meters);
        this.byPerson = timer("person", meters);
    }

    private static Timer timer(String approval, MeterRegistry meters) {
        return Timer.builder("graunt.time.to.publish")
                .description("From a table's newest revision or basis to its publication")
                .tag("approval", approval)
                .serviceLevelObjectives(BUCKETS)
                .register(meters);
    }

    /** In the transaction that publishes it. */
    void published(TableVersionRow row) {
        Lineage lineage = row.content.readLineage();
        Instant applied = register.basis(row.basisId, lineage.basisVersion()).appliedAt;
        Instant newest = populations
                .newestOf(lineage.revisions())
                .map(Revision::made)
                .filter(applied::isBefore)
                .orElse(applied);
        Timer timer = row.review == null || row.review.byRule ? automatic : byPerson;
        database.afterCommit(() -> timer.record(Duration.between(newest, row.publishedAt)));
        log.note(lineage.revisions(), "review: version " + row.version + " of " + row.tableId + " is published");
    }
}
