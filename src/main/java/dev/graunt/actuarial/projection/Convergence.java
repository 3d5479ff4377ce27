package dev.graunt.actuarial.projection;

import dev.graunt.actuarial.CalculationException;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Initial rates I hold through one year, ultimate rates U apply from a later one, and in between r = U + (I − U)·w.
 *
 * @param holdThrough the last year of the initial rates
 * @param ultimateFrom the first year of the ultimate rates
 */
public record Convergence(int holdThrough, int ultimateFrom, Shape shape) {
    public Convergence {
        if (ultimateFrom <= holdThrough) {
            throw new CalculationException("the initial rates hold through " + holdThrough
                    + ", so the ultimate rates cannot start in " + ultimateFrom + "; start them later");
        }
    }

    /** The scale between these rates by age. */
    public ImprovementScale between(Sex sex, IntToDoubleFunction initial, IntToDoubleFunction ultimate) {
        List<IntToDoubleFunction> byAge = IntStream.rangeClosed(0, DeathProbabilities.LAST_AGE)
                .mapToObj(age -> path(sex, age, initial.applyAsDouble(age), ultimate.applyAsDouble(age)))
                .toList();
        return (age, year) -> byAge.get(age).applyAsDouble(year);
    }

    /** The rate at one age, by calendar year. */
    public IntToDoubleFunction path(Sex sex, int age, double initial, double ultimate) {
        IntToDoubleFunction shareLeft = shape.shareLeft(sex, age, ultimateFrom - holdThrough);
        return year -> {
            if (year <= holdThrough) {
                return initial;
            }
            return year >= ultimateFrom
                    ? ultimate
                    : ultimate + (initial - ultimate) * shareLeft.applyAsDouble(year - holdThrough);
        };
    }
}
