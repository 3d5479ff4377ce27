package dev.graunt.web;

import dev.graunt.feed.FeedLedger;
import dev.graunt.feed.FeedStatus;
import dev.graunt.pipeline.analysis.Analyses;
import dev.graunt.pipeline.intake.Release;
import dev.graunt.pipeline.intake.Releases;
import dev.graunt.pipeline.review.Bases;
import dev.graunt.pipeline.review.TableStatus;
import dev.graunt.platform.consumer.Rejection;
import dev.graunt.platform.consumer.Rejections;
import dev.graunt.platform.consumer.Stages;
import dev.graunt.platform.database.Database;
import dev.graunt.platform.database.Page;
import dev.graunt.platform.kafka.Broker;
import dev.graunt.platform.outbox.Outbox;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** What waits, lags or failed. */
@Path("/api/v1/status")
public class StatusResource {
    private static final Page.Request FIRST_HUNDRED = new Page.Request(1, 100);
    private static final Page.Request LATEST_TEN = new Page.Request(1, 10);

    /**
     * The state of the pipeline. Each list is its first page.
     *
     * @param kafka the brokers that this instance uses
     * @param unsent the events in the outbox
     * @param releases those that lack a part
     * @param populations those with years that wait, or an analysis that failed
     */
    public record Status(
            String kafka,
            List<Stages.StageStatus> stages,
            long unsent,
            Page<Release> releases,
            Page<Analyses.Obstacles> populations,
            Page<TableStatus> tables,
            Page<Rejection> rejections,
            Page<FeedStatus> feeds) {}

    private final Database database;
    private final Broker broker;
    private final Stages stages;
    private final Outbox outbox;
    private final Releases releases;
    private final Analyses analyses;
    private final Bases bases;
    private final Rejections rejections;
    private final FeedLedger feeds;

    StatusResource(
            Database database,
            Broker broker,
            Stages stages,
            Outbox outbox,
            Releases releases,
            Analyses analyses,
            Bases bases,
            Rejections rejections,
            FeedLedger feeds) {
        this.feeds = feeds;
        this.database = database;
        this.broker = broker;
        this.stages = stages;
        this.outbox = outbox;
        this.releases = releases;
        this.analyses = analyses;
        this.bases = bases;
        this.rejections = rejections;
    }

    @GET
    @Operation(summary = "See what waits, lags or failed")
    public Status status() {
        return new Status(
                broker.settings().servers(),
                stages.status(),
                database.read(outbox::unsent),
                releases.waiting(FIRST_HUNDRED),
                database.read(() -> analyses.obstacles("", FIRST_HUNDRED)),
                bases.list(FIRST_HUNDRED),
                rejections.list(LATEST_TEN),
                feeds.list(FIRST_HUNDRED));
    }
}
