package dev.graunt.format.basis;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.basis.BaseMethod;
import dev.graunt.basis.RatioBase;
import dev.graunt.trigger.ActualToExpected;
import dev.graunt.trigger.ImprovementDrift;
import dev.graunt.trigger.RatioDrift;
import dev.graunt.trigger.Tolerance;
import dev.graunt.trigger.Trigger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Reads a basis's {@code triggers}, and supplies each kind's defaults. */
final class TriggerSection {
    private static final Map<String, Function<Yaml, Trigger>> KINDS = Map.of(
            ImprovementDrift.KIND, TriggerSection::improvementDrift,
            ActualToExpected.KIND, TriggerSection::actualToExpected,
            RatioDrift.KIND, TriggerSection::ratioDrift);

    private static final double USUAL_ERRORS = 2;

    private TriggerSection() {}

    static List<Trigger> read(Yaml section, BaseMethod base) {
        List<Trigger> triggers = new ArrayList<>();
        for (Yaml item : section.items()) {
            Trigger trigger = item.selector("kind").oneOf(KINDS).apply(item);
            if (trigger instanceof RatioDrift && !(base instanceof RatioBase)) {
                throw item.error("ratio-drift tests a table whose base is a ratio; use actual-to-expected here");
            }
            triggers.add(trigger);
        }
        return triggers;
    }

    private static Trigger improvementDrift(Yaml item) {
        item.allowing("kind", "ages", "window", "threshold", "errors");
        int window = item.find("window").map(value -> value.whole(2, 100)).orElse(10);
        return new ImprovementDrift(ages(item, "65-84"), window, tolerance(item, 0.007));
    }

    private static Trigger actualToExpected(Yaml item) {
        item.allowing("kind", "ages", "years", "threshold", "errors");
        int years = item.find("years").map(value -> value.whole(1, 100)).orElse(2);
        return new ActualToExpected(ages(item, "65-89"), years, tolerance(item, 0.02));
    }

    private static Trigger ratioDrift(Yaml item) {
        item.allowing("kind", "ages", "threshold", "errors");
        return new RatioDrift(ages(item, "50-89"), tolerance(item, 0.05));
    }

    private static Ages ages(Yaml item, String usual) {
        return item.find("ages").map(ages -> ages.as(Ages::parse)).orElse(Ages.parse(usual));
    }

    private static Tolerance tolerance(Yaml item, double usualThreshold) {
        return new Tolerance(
                item.find("threshold").map(value -> value.rate(0, 10)).orElse(usualThreshold),
                item.find("errors").map(value -> value.number(0, 100)).orElse(USUAL_ERRORS));
    }
}
