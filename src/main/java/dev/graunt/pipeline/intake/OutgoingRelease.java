package dev.graunt.pipeline.intake;

import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.Series;
import dev.graunt.format.Json;
import dev.graunt.platform.kafka.Envelopes;
import io.cloudevents.CloudEvent;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * Experience cut into the events of one release, each well within Kafka's limit.
 *
 * @param events in structured mode
 */
public record OutgoingRelease(String source, String id, List<CloudEvent> events) {
    private static final int BYTES_AN_EVENT = 400_000;

    public static OutgoingRelease of(String source, String id, Instant released, List<Experience> populations) {
        record Slice(Experience population, List<SeriesData> series) {}
        List<Slice> slices = new ArrayList<>();
        for (Experience population : populations) {
            int bytes = BYTES_AN_EVENT;
            for (Series series : population.series()) {
                if (bytes >= BYTES_AN_EVENT) {
                    slices.add(new Slice(population, new ArrayList<>()));
                    bytes = 0;
                }
                SeriesData data = SeriesData.of(series);
                slices.get(slices.size() - 1).series().add(data);
                bytes += Json.bytes(data).length;
            }
        }
        List<CloudEvent> events = new ArrayList<>();
        for (Slice slice : slices) {
            int part = events.size() + 1;
            ExperienceReport.Data data = new ExperienceReport.Data(
                    slice.population().population(),
                    slice.population().reference().orElse(null),
                    released,
                    new ExperienceReport.Part(id, part, slices.size()),
                    slice.series());
            events.add(Envelopes.event(ExperienceReport.TYPE, source, id + "/" + part, Json.bytes(data)));
        }
        return new OutgoingRelease(source, id, events);
    }
}
