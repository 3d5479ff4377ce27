package dev.graunt.trigger;

import dev.graunt.actuarial.CalculationException;
import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.experience.Sex;
import java.util.ArrayList;
import java.util.List;

/**
 * What a table's triggers made of the latest experience.
 *
 * @param untested a line for each test that the data do not allow yet, with the reason
 */
public record Findings(List<Finding> tested, List<String> untested) {
    public static final Findings NONE = new Findings(List.of(), List.of());

    public Findings {
        tested = List.copyOf(tested);
        untested = List.copyOf(untested);
    }

    /** Runs each trigger for each sex of the table. */
    public static Findings of(List<Trigger> triggers, Situation situation) {
        List<Finding> tested = new ArrayList<>();
        List<String> untested = new ArrayList<>();
        for (Trigger trigger : triggers) {
            for (Sex sex : trigger.sexes(situation.table().table())) {
                try {
                    tested.addAll(trigger.test(situation, sex));
                } catch (MissingDataException | CalculationException e) {
                    untested.add(trigger.kind() + ", " + sex + ": " + e.getMessage());
                }
            }
        }
        return new Findings(tested, untested);
    }

    public List<Finding> fired() {
        return tested.stream().filter(Finding::fired).toList();
    }

    /** The findings that fired, less those that only repeat what a person has already decided on. */
    public List<Finding> firedBeyond(Findings decided) {
        return fired().stream()
                .filter(finding ->
                        decided.fired().stream().filter(finding::isSameTestAs).allMatch(finding::addsTo))
                .toList();
    }
}
