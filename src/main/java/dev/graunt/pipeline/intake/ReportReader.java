package dev.graunt.pipeline.intake;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Figure;
import dev.graunt.actuarial.experience.Ids;
import dev.graunt.actuarial.experience.Measure;
import dev.graunt.actuarial.experience.Series;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.format.Moments;
import dev.graunt.platform.kafka.BadEventException;
import dev.graunt.platform.kafka.Envelopes;
import io.cloudevents.CloudEvent;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Checks an experience event, field by field. Unknown fields are ignored. */
final class ReportReader {
    private static final int MOST_PARTS = 100_000;

    private ReportReader() {}

    /** Reads the event, or throws a {@link BadEventException} that names the field and the cause. */
    static ExperienceReport read(CloudEvent event) {
        if (!event.getType().equals(ExperienceReport.TYPE)) {
            throw new BadEventException("type: '" + event.getType() + "' is not " + ExperienceReport.TYPE);
        }
        Field data = new Field("data", Envelopes.tree(event));
        String population = data.get("population").as(Ids::check);
        String reference = data.get("reference")
                .optional()
                .map(field -> field.as(Ids::check))
                .orElse(null);
        if (population.equals(reference)) {
            throw data.get("reference").error("a population cannot be its own reference");
        }
        Optional<Instant> time = Optional.ofNullable(event.getTime())
                .map(stated -> attribute("time", stated.toInstant()).as(Moments::parse));
        Instant released = data.get("released")
                .optional()
                .map(field -> field.as(Moments::parse))
                .or(() -> time)
                .orElseThrow(
                        () -> new BadEventException("the event needs a time or data.released, to rank its figures"));
        return new ExperienceReport(
                attribute("source", event.getSource()).text(),
                attribute("id", event.getId()).text(),
                time.orElse(released),
                population,
                reference,
                released,
                data.get("release").optional().map(ReportReader::part).orElse(null),
                allSeries(data.get("series")));
    }

    private static Field attribute(String name, Object value) {
        return new Field(name, TextNode.valueOf(value.toString()));
    }

    private static ExperienceReport.Part part(Field release) {
        int parts = release.get("parts")
                .optional()
                .map(field -> field.whole(1, MOST_PARTS))
                .orElse(1);
        int part = parts == 1 && release.get("part").isAbsent()
                ? 1
                : release.get("part").whole(1, parts);
        return new ExperienceReport.Part(release.get("id").text(), part, parts);
    }

    /** Several entries may give different ages of one series, but no age may be given twice. */
    private static List<Series> allSeries(Field list) {
        Map<SeriesKey, Series> byKey = new LinkedHashMap<>();
        // Most series of an event have the same ages, which are then read once.
        Map<JsonNode, List<Ages>> knownAges = new HashMap<>();
        for (Field item : list.items()) {
            Series series = item.checked(() -> series(item, knownAges));
            item.checked(() -> byKey.merge(series.key(), series, ReportReader::joined));
        }
        if (byKey.isEmpty()) {
            throw list.error("is empty; give at least one series");
        }
        return List.copyOf(byKey.values());
    }

    private static Series joined(Series one, Series other) {
        List<Figure> figures =
                Stream.concat(one.figures().stream(), other.figures().stream()).toList();
        return new Series(one.key(), figures, one.provisional() || other.provisional());
    }

    private static Series series(Field item, Map<JsonNode, List<Ages>> knownAges) {
        SeriesKey key = new SeriesKey(
                item.get("measure").as(Measure::parse),
                item.get("sex").as(Sex::parse),
                item.get("year").whole(0, 9999),
                item.get("cause").optional().map(Field::text).orElse(SeriesKey.ALL_CAUSES));
        List<Ages> ages = knownAges.computeIfAbsent(item.get("ages").node(), node -> agesIn(item.get("ages")));
        List<Ages> suppressed =
                item.get("suppressed").optional().map(ReportReader::agesIn).orElse(List.of());
        List<Field> values = item.get("values").items();
        if (ages.isEmpty() || ages.size() != values.size()) {
            throw item.error(
                    "has " + ages.size() + " ages and " + values.size() + " values; give a value for each age");
        }
        List<Figure> figures = new ArrayList<>();
        for (int i = 0; i < ages.size(); i++) {
            Ages group = ages.get(i);
            Field value = values.get(i);
            Double number = value.isAbsent() ? null : value.number();
            figures.add(value.checked(() -> SeriesData.figure(group, number, suppressed.contains(group))));
        }
        return new Series(
                key,
                figures,
                item.get("provisional").optional().map(Field::flag).orElse(false));
    }

    private static List<Ages> agesIn(Field list) {
        return list.items().stream().map(field -> field.as(Ages::parse)).toList();
    }
}
