package dev.graunt.format.basis;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.basis.BaseMethod;
import dev.graunt.basis.ModelImprovement;
import dev.graunt.basis.Outlook;
import dev.graunt.basis.RatioBase;
import dev.graunt.basis.Uncertainty;
import dev.graunt.format.TextFile;
import dev.graunt.trigger.ActualToExpected;
import dev.graunt.trigger.ClockTrigger;
import dev.graunt.trigger.ImprovementDrift;
import dev.graunt.trigger.OutsideInterval;
import dev.graunt.trigger.RatioDrift;
import dev.graunt.trigger.Restatement;
import dev.graunt.trigger.Shock;
import dev.graunt.trigger.StaticDrift;
import dev.graunt.trigger.TableAge;
import dev.graunt.trigger.Tolerance;
import dev.graunt.trigger.Trigger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Reads a basis's {@code triggers}, and supplies each kind's defaults. */
final class TriggerSection {
    private static final double USUAL_RESTATEMENT = 0.0025;
    private static final double USUAL_STATIC_DRIFT = 0.01;
    private static final double USUAL_AGE = 3;
    private static final Map<String, Function<Yaml, Trigger>> KINDS = Map.of(
            Restatement.KIND, item -> new Restatement(threshold(item.allowing("kind", "threshold"), USUAL_RESTATEMENT)),
            StaticDrift.KIND,
                    item -> new StaticDrift(threshold(item.allowing("kind", "threshold"), USUAL_STATIC_DRIFT)),
            TableAge.KIND, TriggerSection::age,
            Shock.KIND, TriggerSection::shock,
            OutsideInterval.KIND, TriggerSection::outsideInterval,
            ImprovementDrift.KIND, TriggerSection::improvementDrift,
            ActualToExpected.KIND, TriggerSection::actualToExpected,
            RatioDrift.KIND, TriggerSection::ratioDrift);

    private static final double USUAL_ERRORS = 2;

    private TriggerSection() {}

    /** The triggers that the basis names, or else those that suit it. With a population, there is always a shock. */
    static List<Trigger> read(Yaml root, BaseMethod base, Outlook outlook) {
        boolean hasPopulation = root.find("population").isPresent();
        List<Trigger> triggers = new ArrayList<>();
        for (Yaml item : root.find("triggers")
                .orElseGet(() -> usual(base, outlook, hasPopulation))
                .items()) {
            Trigger trigger = item.selector("kind").oneOf(KINDS).apply(item);
            if (trigger instanceof RatioDrift && !(base instanceof RatioBase)) {
                throw item.error("ratio-drift tests a table whose base is a ratio; use actual-to-expected here");
            }
            if (trigger instanceof StaticDrift && outlook.staticAt() == null) {
                throw item.error("static-drift tests a static table; set 'improvement.static-at', or remove it");
            }
            if (trigger instanceof OutsideInterval) {
                requireYearlyErrors(item, root, outlook);
            }
            if (!(trigger instanceof ClockTrigger) && !hasPopulation) {
                throw item.error(trigger.kind() + " tests the table against experience; name the 'population'");
            }
            triggers.add(trigger);
        }
        if (hasPopulation && triggers.stream().noneMatch(Shock.class::isInstance)) {
            triggers.add(Shock.USUAL);
        }
        return triggers;
    }

    /** The oldest ages feel each winter most, which hides a drift. docs/reviews.md measures this choice. */
    private static Yaml usual(BaseMethod base, Outlook outlook, boolean hasPopulation) {
        List<String> items = new ArrayList<>();
        if (hasPopulation) {
            items.addAll(
                    base instanceof RatioBase
                            ? List.of("{kind: ratio-drift}")
                            : List.of("{kind: improvement-drift}", "{kind: actual-to-expected, ages: 65-79}"));
            items.add("{kind: restatement}");
        }
        if (outlook.staticAt() != null) {
            items.add("{kind: static-drift}");
        }
        items.add("{kind: age}");
        return Yaml.parse(new TextFile("the default triggers", items.toString()));
    }

    private static Trigger age(Yaml item) {
        return new TableAge(item.allowing("kind", "years")
                .find("years")
                .map(years -> years.number(0, 100))
                .orElse(USUAL_AGE));
    }

    private static void requireYearlyErrors(Yaml item, Yaml root, Outlook outlook) {
        Yaml uncertainty = root.find("uncertainty")
                .orElseThrow(() -> item.error("outside-interval needs the table's scenarios; state an 'uncertainty'"));
        if (uncertainty.get("method").text().equals(Uncertainty.Method.MODEL.toString())
                && outlook.improvement() instanceof ModelImprovement fitted
                && !fitted.model().walks()) {
            throw item.error("the scenarios of " + fitted.model() + " are smooth, so any real year would leave them; "
                    + "use the uncertainty correlated-random-walk");
        }
    }

    private static Trigger outsideInterval(Yaml item) {
        item.allowing("kind", "age", "level");
        return new OutsideInterval(
                item.find("age").map(age -> age.whole(0, 110)).orElse(65),
                item.find("level").map(level -> level.fraction(0.5, 0.9999)).orElse(0.99));
    }

    private static Trigger shock(Yaml item) {
        item.allowing("kind", "ages", "threshold", "errors");
        Tolerance usual = Shock.USUAL.tolerance();
        return new Shock(ages(item, Shock.USUAL.ages().toString()), tolerance(item, usual.threshold(), usual.errors()));
    }

    private static Trigger improvementDrift(Yaml item) {
        item.allowing("kind", "ages", "window", "threshold", "errors");
        int window = item.find("window").map(value -> value.whole(2, 100)).orElse(10);
        return new ImprovementDrift(ages(item, "65-84"), window, tolerance(item, 0.007, USUAL_ERRORS));
    }

    private static Trigger actualToExpected(Yaml item) {
        item.allowing("kind", "ages", "years", "threshold", "errors");
        int years = item.find("years").map(value -> value.whole(1, 100)).orElse(2);
        return new ActualToExpected(ages(item, "65-89"), years, tolerance(item, 0.02, USUAL_ERRORS));
    }

    private static Trigger ratioDrift(Yaml item) {
        item.allowing("kind", "ages", "threshold", "errors");
        return new RatioDrift(ages(item, "50-89"), tolerance(item, 0.05, USUAL_ERRORS));
    }

    private static Ages ages(Yaml item, String usual) {
        return item.find("ages").map(ages -> ages.as(Ages::parse)).orElse(Ages.parse(usual));
    }

    private static Tolerance tolerance(Yaml item, double usualThreshold, double usualErrors) {
        return new Tolerance(
                threshold(item, usualThreshold),
                item.find("errors").map(value -> value.number(0, 100)).orElse(usualErrors));
    }

    private static double threshold(Yaml item, double usual) {
        return item.find("threshold").map(value -> value.rate(0, 10)).orElse(usual);
    }
}
