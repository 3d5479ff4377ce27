package dev.graunt.cli;

import dev.graunt.pipeline.analysis.Analyses;
import dev.graunt.pipeline.review.TableStatus;
import dev.graunt.platform.consumer.Stages;
import dev.graunt.platform.database.Page;
import dev.graunt.web.StatusResource;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Shows what waits, lags or failed. */
@Command(name = "status", description = "Shows what waits, lags or failed.")
final class StatusCommand implements Runnable {
    @Mixin
    private ServerOptions server;

    @Mixin
    private Rows.Choice output;

    @Mixin
    private Terminal terminal;

    private final Rows rows = new Rows("kind,name,state,detail");

    @Override
    public void run() {
        StatusResource.Status status = server.api().get("status", StatusResource.Status.class);
        rows.add(
                "kafka",
                status.kafka(),
                status.unsent() == 0 ? "ok" : "lagging",
                Story.count(status.unsent(), "event") + " in the outbox");
        status.stages().forEach(this::addStage);
        addPage(
                "feed",
                status.feeds(),
                feed -> rows.add(
                        "feed",
                        (feed.feed() + " " + feed.item()).strip(),
                        feed.state(),
                        feed.detail()
                                + (feed.next() == null
                                        ? ""
                                        : "; next at " + feed.next().truncatedTo(ChronoUnit.SECONDS))));
        addPage(
                "release",
                status.releases(),
                release -> rows.add(
                        "release",
                        release.source() + " " + release.id(),
                        "waiting",
                        "has " + release.partsReceived() + " of " + Story.count(release.parts(), "part")));
        addPage("population", status.populations(), this::addPopulation);
        addPage("table", status.tables(), this::addTable);
        addPage(
                "event",
                status.rejections(),
                rejection -> rows.add(
                        "event",
                        rejection.topic() + "-" + rejection.partition() + "@" + rejection.offset(),
                        "rejected",
                        rejection.reason()));
        rows.write(terminal.out(), output.format);
    }

    private <T> void addPage(String kind, Page<T> page, Consumer<T> add) {
        page.items().forEach(add);
        if (page.hasNext()) {
            rows.add(kind, "...", null, "and " + (page.total() - page.items().size()) + " more");
        }
    }

    private void addStage(Stages.StageStatus stage) {
        Long lag = stage.lag();
        if (stage.trouble() != null || lag == null) {
            rows.add("stage", stage.stage(), "retrying", stage.trouble());
        } else {
            rows.add(
                    "stage",
                    stage.stage(),
                    lag == 0 ? "ok" : "lagging",
                    Story.count(lag, "event") + " behind" + (stage.here() ? "" : "; not run by this instance"));
        }
    }

    private void addPopulation(Analyses.Obstacles obstacles) {
        String id = obstacles.population();
        Story.waiting(id, obstacles.waiting()).forEach(line -> rows.add("population", id, "waiting", line));
        if (obstacles.failure() != null) {
            rows.add("population", id, "failed", obstacles.failure());
        }
    }

    private void addTable(TableStatus table) {
        List<String> details = new ArrayList<>();
        details.add(
                table.version() == 0
                        ? "no table yet"
                        : "version " + table.version() + " in force" + Story.unlessBegun(table));
        Optional.ofNullable(table.openReview())
                .ifPresent(review -> details.add("review " + review + " needs a decision"));
        Optional.ofNullable(table.message()).ifPresent(details::add);
        rows.add("table", table.table(), table.state(), String.join("; ", details));
    }
}
