package dev.graunt.basis;

import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import dev.graunt.actuarial.projection.MortalityTable;
import java.util.Optional;

/** The marks of a table that no rule should approve, whatever its impact. */
final class Plausibility {
    private static final int STEADY_FROM = 40;
    private static final double LARGEST_YEARLY_CHANGE = 0.1;
    private static final int RISING_FROM = 65;
    private static final int AGE_STEP = 5;

    /** Below this, rounding to ten decimals moves q by a visible share. */
    private static final double SMALLEST_JUDGED = 1e-7;

    private Plausibility() {}

    /** An overlay may come and go abruptly, so yearly changes are judged on the rates beneath it. */
    static Optional<String> firstDoubt(MortalityTable table, MortalityTable withoutOverlays) {
        for (Sex sex : table.sexes()) {
            for (int year = table.years().first(); year <= table.years().last(); year++) {
                for (int age = Math.max(STEADY_FROM, table.firstAge()); age < DeathProbabilities.LAST_AGE; age++) {
                    Optional<String> doubt = doubtAt(table, withoutOverlays, sex, age, year);
                    if (doubt.isPresent()) {
                        return doubt;
                    }
                }
            }
        }
        return Optional.empty();
    }

    private static Optional<String> doubtAt(MortalityTable table, MortalityTable beneath, Sex sex, int age, int year) {
        double yearBefore = beneath.q(sex, age, Math.max(year - 1, table.years().first()));
        if (yearBefore > SMALLEST_JUDGED
                && Math.abs(beneath.q(sex, age, year) / yearBefore - 1) > LARGEST_YEARLY_CHANGE) {
            return Optional.of(sex + " q at " + age + " moves by more than 10% in " + year);
        }
        int younger = age - AGE_STEP;
        if (age >= RISING_FROM
                && younger >= table.firstAge()
                && table.q(sex, age, year) < table.q(sex, younger, year)) {
            return Optional.of(sex + " q at " + age + " is below that at " + younger + " in " + year);
        }
        return Optional.empty();
    }
}
