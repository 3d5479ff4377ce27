package dev.graunt.format.basis;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.graduation.Polyline;
import dev.graunt.actuarial.projection.Schedule;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** Reads a schedule: one value, or a map from ages to values, either of them optionally under male and female. */
final class Schedules {
    private Schedules() {}

    /** Yearly rates of improvement. */
    static Schedule improvement(Yaml yaml) {
        return read(yaml, value -> value.rate(-0.5, 0.5));
    }

    static Schedule read(Yaml yaml, ToDoubleFunction<Yaml> value) {
        if (yaml.isMap() && yaml.entries().keySet().stream().anyMatch(key -> Character.isLetter(key.charAt(0)))) {
            yaml.allowing("male", "female");
            return new Schedule(byAge(yaml.get("male"), value), byAge(yaml.get("female"), value));
        }
        Polyline both = byAge(yaml, value);
        return new Schedule(both, both);
    }

    private static Polyline byAge(Yaml yaml, ToDoubleFunction<Yaml> value) {
        if (!yaml.isMap()) {
            return Schedule.line(Map.of(Ages.single(0), value.applyAsDouble(yaml)));
        }
        Map<Ages, Double> bands = new TreeMap<>();
        yaml.entries().forEach((label, entry) -> {
            Ages ages = entry.checked(() -> Ages.parse(label));
            for (Ages earlier : bands.keySet()) {
                if (earlier.overlaps(ages)) {
                    throw entry.error("ages " + ages + " overlap " + earlier + "; give each age one value");
                }
            }
            bands.put(ages, value.applyAsDouble(entry));
        });
        if (bands.isEmpty()) {
            throw yaml.error("has no ages; write one value, or as in {0-84: 1%, 110: 0%}");
        }
        return Schedule.line(bands);
    }
}
