package dev.graunt.service;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.Measure;
import dev.graunt.actuarial.experience.Series;
import dev.graunt.actuarial.experience.SeriesKey;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** One experience event, as a producer makes it. It is one of the parts of a release. */
record Bulletin(String release, int part, int parts, Instant released, Experience experience) {
    static final String SOURCE = "urn:example:office";

    static Bulletin whole(String release, Instant released, Experience experience) {
        return new Bulletin(release, 1, 1, released, experience);
    }

    /** The deaths in one event, and the exposures in another. */
    static List<Bulletin> inTwo(String release, Instant released, Experience experience) {
        List<Bulletin> parts = new ArrayList<>();
        for (Measure measure : List.of(Measure.DEATHS, Measure.EXPOSURE)) {
            List<Series> series = experience.series().stream()
                    .filter(one -> one.key().measure() == measure)
                    .toList();
            parts.add(new Bulletin(
                    release,
                    parts.size() + 1,
                    2,
                    released,
                    new Experience(
                            experience.population(), experience.reference().orElse(null), series)));
        }
        return parts;
    }

    String id() {
        return release + "/" + part;
    }

    String json() {
        ObjectNode event = JsonNodeFactory.instance
                .objectNode()
                .put("specversion", "1.0")
                .put("type", "graunt.experience.reported.v1")
                .put("source", SOURCE)
                .put("id", id())
                .put("time", released.toString());
        ObjectNode data = event.putObject("data").put("population", experience.population());
        experience.reference().ifPresent(reference -> data.put("reference", reference));
        data.putObject("release").put("id", release).put("part", part).put("parts", parts);
        ArrayNode all = data.putArray("series");
        for (Series series : experience.series()) {
            SeriesKey key = series.key();
            ObjectNode item = all.addObject()
                    .put("measure", key.measure().toString())
                    .put("sex", key.sex().toString())
                    .put("year", key.year());
            series.stated().forEach(figure -> {
                item.withArrayProperty("ages").add(figure.ages().toString());
                item.withArrayProperty("values").add(figure.value());
            });
        }
        return event.toString();
    }
}
