package dev.graunt.trigger;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.projection.MortalityTable;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;

/** Has anyone looked lately? Fires some years after the table was published, or a review of it was last decided. */
public record TableAge(double years) implements ClockTrigger {
    public static final String KIND = "age";

    private static final double MILLIS_A_YEAR = 365.25 * 24 * 60 * 60 * 1000;

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public List<Sex> sexes(MortalityTable table) {
        return List.of(Sex.BOTH);
    }

    @Override
    public List<Finding> test(Situation situation, Sex sex) {
        LocalDate since = LocalDate.ofInstant(situation.lastDecided(), ZoneOffset.UTC);
        int thisYear = situation.now().atOffset(ZoneOffset.UTC).getYear();
        double elapsed =
                Duration.between(situation.lastDecided(), situation.now()).toMillis() / MILLIS_A_YEAR;
        return List.of(new Finding(
                KIND,
                sex,
                Ages.from(0),
                new Years(Math.min(since.getYear(), thisYear), thisYear),
                elapsed,
                years,
                elapsed - years,
                0,
                0,
                nextDue(situation).isEmpty(),
                "the table was last looked at on " + since + ", and its basis asks for a look every "
                        + BigDecimal.valueOf(years).stripTrailingZeros().toPlainString()
                        + (years == 1 ? " year" : " years")));
    }

    /** Whole years go by the calendar, so that a review falls on the anniversary. */
    @Override
    public Optional<Instant> nextDue(Situation situation) {
        long whole = (long) years;
        Instant due = situation
                .lastDecided()
                .atOffset(ZoneOffset.UTC)
                .plusYears(whole)
                .toInstant()
                .plusMillis(Math.round((years - whole) * MILLIS_A_YEAR));
        return Optional.of(due).filter(situation.now()::isBefore);
    }
}
