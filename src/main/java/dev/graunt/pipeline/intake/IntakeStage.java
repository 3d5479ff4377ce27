package dev.graunt.pipeline.intake;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.platform.audit.AuditTrail;
import dev.graunt.platform.consumer.Stage;
import dev.graunt.platform.database.Database;
import dev.graunt.platform.kafka.BadEventException;
import dev.graunt.platform.kafka.Broker;
import dev.graunt.platform.kafka.Envelopes;
import dev.graunt.platform.kafka.OutgoingEvent;
import dev.graunt.platform.kafka.Topic;
import dev.graunt.platform.outbox.Outbox;
import io.cloudevents.CloudEvent;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Consumes experience events, and stores each once. */
@ApplicationScoped
public class IntakeStage implements Stage {
    /** The topic on which each new revision is announced, keyed by population. */
    public static final Topic REVISIONS = Topic.keptForDays("graunt.revisions.v1", 365);

    /** Kept for good: until intake has read a record, it is the only copy of something that was accepted. */
    private static final Topic EXPERIENCE = Topic.keptForGood("graunt.experience.v1");

    /** An event, as the audit trail names it. */
    private record Submitted(String source, String id, String release, String population) {}

    private final Database database;
    private final AuditTrail audit;
    private final Releases releases;
    private final Broker broker;
    private final Outbox outbox;

    IntakeStage(Database database, AuditTrail audit, Releases releases, Broker broker, Outbox outbox) {
        this.database = database;
        this.audit = audit;
        this.outbox = outbox;
        this.releases = releases;
        this.broker = broker;
    }

    @Override
    public String name() {
        return "intake";
    }

    @Override
    public List<Topic> inputs() {
        return List.of(EXPERIENCE);
    }

    @Override
    public List<Topic> outputs() {
        return List.of(REVISIONS);
    }

    @Override
    public void handle(CloudEvent event) {
        releases.record(ReportReader.read(event));
    }

    @Override
    public boolean handleTogether(Stream<CloudEvent> events) {
        releases.recordTogether(events.map(ReportReader::read).toList());
        return true;
    }

    /**
     * Checks every event, and then sends them to this stage. Returns once all are durable in Kafka.
     *
     * @param sender their proven name, if they have one
     * @throws BadEventException if any is bad, in which case none is sent
     */
    public void submit(List<JsonNode> events, @Nullable String sender) {
        submit(events, Envelopes::read, sender);
    }

    /** The same for a release that this process has made. */
    public void submit(OutgoingRelease release, @Nullable String sender) {
        submit(release.events(), event -> event, sender);
    }

    private <T> void submit(List<T> events, Function<T, CloudEvent> reader, @Nullable String sender) {
        List<OutgoingEvent> checked = new ArrayList<>();
        List<Submitted> names = new ArrayList<>();
        for (T given : events) {
            try {
                CloudEvent event = reader.apply(given);
                ExperienceReport report = ReportReader.read(event);
                checked.add(new OutgoingEvent(EXPERIENCE.name(), report.population(), Envelopes.write(event)));
                names.add(new Submitted(
                        report.source(), report.id(), report.part().id(), report.population()));
            } catch (BadEventException e) {
                throw events.size() == 1
                        ? e
                        : new BadEventException("event " + (checked.size() + 1) + ": " + e.getMessage());
            }
        }
        if (sender != null) {
            record(sender, names);
        }
        broker.send(checked);
    }

    /** An event's source is whatever its sender says. This comes before the sending, so that none goes in unnamed. */
    private void record(String sender, List<Submitted> events) {
        database.change(() -> events.forEach(event -> audit.add(
                sender,
                "experience.submitted",
                "population/" + event.population(),
                "event " + event.id() + " of " + event.source(),
                event)));
    }

    /** Sends a release to this stage if, and when, the caller's transaction commits. */
    public void submitOnCommit(OutgoingRelease release) {
        release.events()
                .forEach(
                        event -> outbox.add(EXPERIENCE, ReportReader.read(event).population(), event));
    }
}
