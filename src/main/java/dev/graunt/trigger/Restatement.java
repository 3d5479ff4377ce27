package dev.graunt.trigger;

import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.valuation.Headline;
import java.util.List;

/** Have the figures behind the table been revised? Compares its annuity with the same on today's figures. */
public record Restatement(double threshold) implements Trigger {
    public static final String KIND = "restatement";

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public List<Finding> test(Situation situation, Sex sex) {
        int lastYear = situation.table().provenance().lastDataYear();
        Headline.Value annuity = situation.annuityUnder(situation.restated().get(), sex, lastYear + 1);
        return List.of(Finding.ofAnnuities(
                KIND,
                annuity,
                lastYear,
                threshold,
                "on the figures through " + lastYear + " as they now stand",
                "as published"));
    }
}
