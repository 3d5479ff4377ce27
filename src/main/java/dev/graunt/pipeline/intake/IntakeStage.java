package dev.graunt.pipeline.intake;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.platform.consumer.Stage;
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
import java.util.stream.Stream;

/** Consumes experience events, and stores each once. */
@ApplicationScoped
public class IntakeStage implements Stage {
    /** The topic on which each new revision is announced, keyed by population. */
    public static final Topic REVISIONS = Topic.keptForDays("graunt.revisions.v1", 365);

    /** Kept for good: until intake has read a record, it is the only copy of something that was accepted. */
    private static final Topic EXPERIENCE = Topic.keptForGood("graunt.experience.v1");

    private final Releases releases;
    private final Broker broker;
    private final Outbox outbox;

    IntakeStage(Releases releases, Broker broker, Outbox outbox) {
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
     * @throws BadEventException if any is bad, in which case none is sent
     */
    public void submit(List<JsonNode> events) {
        List<OutgoingEvent> checked = new ArrayList<>();
        for (JsonNode json : events) {
            try {
                CloudEvent event = Envelopes.read(json);
                String population = ReportReader.read(event).population();
                checked.add(new OutgoingEvent(EXPERIENCE.name(), population, Envelopes.write(event)));
            } catch (BadEventException e) {
                throw events.size() == 1
                        ? e
                        : new BadEventException("event " + (checked.size() + 1) + ": " + e.getMessage());
            }
        }
        broker.send(checked);
    }

    /** Sends a release that this process has made. Returns once all of it is durable in Kafka. */
    public void submit(OutgoingRelease release) {
        broker.send(release.events().stream()
                .map(event -> new OutgoingEvent(
                        EXPERIENCE.name(), ReportReader.read(event).population(), Envelopes.write(event)))
                .toList());
    }

    /** Sends a release to this stage if, and when, the caller's transaction commits. */
    public void submitOnCommit(OutgoingRelease release) {
        release.events()
                .forEach(
                        event -> outbox.add(EXPERIENCE, ReportReader.read(event).population(), event));
    }
}
