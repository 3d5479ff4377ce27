package dev.graunt.web;

import dev.graunt.pipeline.review.Bases;
import dev.graunt.pipeline.review.Reviews;
import dev.graunt.pipeline.review.TableStatus;
import dev.graunt.platform.consumer.Rejections;
import dev.graunt.platform.consumer.Stages;
import dev.graunt.platform.database.Database;
import dev.graunt.platform.database.Page;
import dev.graunt.platform.outbox.Outbox;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The pipeline's gauges at {@code /q/metrics}. They are of the whole service, so every instance gives the same. */
@ApplicationScoped
class Metrics implements MeterBinder {
    private static final Page.Request COUNT_ONLY = new Page.Request(1, 1);
    private static final Duration FRESH = Duration.ofMillis(500);

    private final Database database;
    private final Stages stages;
    private final Outbox outbox;
    private final Rejections rejections;
    private final Reviews reviews;
    private final Bases bases;
    private List<Stages.StageStatus> statuses = List.of();
    private Instant statusesUntil = Instant.MIN;
    private Instant outageUntil = Instant.MIN;

    Metrics(Database database, Stages stages, Outbox outbox, Rejections rejections, Reviews reviews, Bases bases) {
        this.database = database;
        this.stages = stages;
        this.outbox = outbox;
        this.rejections = rejections;
        this.reviews = reviews;
        this.bases = bases;
    }

    @Override
    public void bindTo(MeterRegistry meters) {
        for (String stage : List.of("intake", "analysis", "review")) {
            gauge("graunt.lag", "Events and tables that a stage has yet to deal with", () -> lag(stage))
                    .tag("stage", stage)
                    .register(meters);
        }
        gauge(
                        "graunt.outbox.age.seconds",
                        "How long the oldest unsent event has waited",
                        () -> database.read(outbox::age).toMillis() / 1e3)
                .register(meters);
        gauge(
                        "graunt.rejections",
                        "Events that were ever set aside",
                        () -> rejections.list(COUNT_ONLY).total())
                .register(meters);
        gauge(
                        "graunt.open.reviews",
                        "Reviews that need a decision",
                        () -> reviews.open("", COUNT_ONLY).total())
                .register(meters);
        for (TableStatus.State state : TableStatus.State.values()) {
            gauge("graunt.tables", "Bases, by the state of their table", () -> bases.count(state))
                    .tag("state", state.toString())
                    .register(meters);
        }
    }

    private Gauge.Builder<Supplier<Number>> gauge(String name, String description, DoubleSupplier value) {
        return Gauge.builder(name, (Supplier<Number>) () -> orUnknown(value)).description(description);
    }

    /** In an outage a scrape must wait for one time-out, and not for one at each gauge. */
    private synchronized double orUnknown(DoubleSupplier value) {
        try {
            return Instant.now().isBefore(outageUntil) ? Double.NaN : value.getAsDouble();
        } catch (RuntimeException outage) {
            outageUntil = Instant.now().plus(FRESH);
            return Double.NaN;
        }
    }

    private double lag(String stage) {
        if (Instant.now().isAfter(statusesUntil)) {
            statuses = stages.status();
            statusesUntil = Instant.now().plus(FRESH);
        }
        return statuses.stream()
                .filter(status -> status.stage().equals(stage))
                .flatMap(status -> Stream.ofNullable(status.lag()))
                .mapToDouble(Long::doubleValue)
                .findFirst()
                .orElse(Double.NaN);
    }
}
