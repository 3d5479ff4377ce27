package dev.graunt.trigger;

import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.valuation.Headline;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;

/** Does a static table still stand in for the generational one? Compares their annuities in the present year. */
public record StaticDrift(double threshold) implements ClockTrigger {
    public static final String KIND = "static-drift";

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public List<Finding> test(Situation situation, Sex sex) {
        int year = yearOf(situation);
        Headline.Value annuity = situation.annuityUnder(situation.generational().get(), sex, year);
        return List.of(Finding.ofAnnuities(
                KIND, annuity, year, threshold, "in " + year + ", generationally", "in the static table"));
    }

    @Override
    public Optional<Instant> nextDue(Situation situation) {
        return Optional.of(
                LocalDate.of(yearOf(situation) + 1, 1, 1).atStartOfDay().toInstant(ZoneOffset.UTC));
    }

    private static int yearOf(Situation situation) {
        return situation.now().atOffset(ZoneOffset.UTC).getYear();
    }
}
