package dev.graunt.actuarial.projection;

import dev.graunt.actuarial.experience.Ages;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * The Society of Actuaries' way from the rates of a jump-off year to ultimate ones, as in Scale MP-2020: the mean of a
 * cubic along age, over 10 years, and one along the year of birth, over 20.
 *
 * @param recent the rates by age in the jump-off year
 */
public record MpBlend(int jumpOff, IntToDoubleFunction recent, IntToDoubleFunction ultimate)
        implements ImprovementScale {
    /** The ultimate rates of Scale MP-2020. */
    public static final Schedule USUAL_ULTIMATE = Schedule.of(
            Map.of(new Ages(0, 62), 0.0135, Ages.single(80), 0.011, Ages.single(95), 0.004, Ages.single(115), 0.0));

    private static final int ALONG_AGE = 10;
    private static final int ALONG_COHORT = 20;
    private static final int YOUNGEST_COHORT_AGE = 20;

    @Override
    public double rate(int age, int year) {
        int t = Math.max(0, year - jumpOff);
        if (t >= ALONG_COHORT) {
            return ultimate.applyAsDouble(age);
        }
        int ageThen = Math.max(age - t, Math.min(age, YOUNGEST_COHORT_AGE));
        return (cubic(recent.applyAsDouble(age), ultimate.applyAsDouble(age), t, ALONG_AGE)
                        + cubic(
                                recent.applyAsDouble(ageThen),
                                ultimate.applyAsDouble(age - t + ALONG_COHORT),
                                t,
                                ALONG_COHORT))
                / 2;
    }

    private static double cubic(double from, double to, int t, int period) {
        return to + (from - to) * Shape.Cubic.shareLeft(Math.min(1, (double) t / period), 0.5);
    }
}
