package dev.graunt.actuarial.projection;

import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The part C of the initial rates that belongs to years of birth, as in the 26th actuarial report on the Canada Pension
 * Plan. It is taken out of the rates that converge, moves up one age a year, and fades by the cubic with p = 50%.
 *
 * @param rates by age in the last year of the initial rates
 * @param years how long it takes to fade
 */
public record CohortEffect(Schedule rates, int years) {
    public static final CohortEffect NONE = new CohortEffect(Schedule.flat(0), 1);

    /** The scale that converges from these initial rates, of which this effect is a part. */
    public ImprovementScale within(
            Convergence convergence, Sex sex, IntToDoubleFunction initial, IntToDoubleFunction ultimate) {
        double[] part = new double[DeathProbabilities.LAST_AGE + 1];
        Arrays.setAll(part, age -> rates.at(sex, age));
        ImprovementScale byPeriod = convergence.between(sex, age -> initial.applyAsDouble(age) - part[age], ultimate);
        return (age, year) -> {
            int elapsed = Math.max(0, year - convergence.holdThrough());
            double rate = byPeriod.rate(age, year);
            return elapsed >= years || elapsed > age
                    ? rate
                    : rate + part[age - elapsed] * Shape.Cubic.shareLeft((double) elapsed / years, 0.5);
        };
    }
}
