package dev.graunt.actuarial.model;

import dev.graunt.actuarial.projection.MpBlend;
import dev.graunt.actuarial.projection.Schedule;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The settings that some models take.
 *
 * @param lambdaAge the weight of the penalty along age; null for the model's own choice
 * @param lambdaYear the same along years
 * @param knotSpacing the years between a spline's knots
 * @param allowsForDispersion whether a P-spline's λs and errors allow for more scatter than Poisson's
 * @param smoothsK whether lee-carter-smooth smooths k too
 * @param matchesDeaths whether the SVD's k are solved again to give each year's deaths
 * @param stepBack the years before the last in which the MP blend starts
 * @param ultimate the MP blend's ultimate rates
 */
public record ModelOptions(
        @Nullable Double lambdaAge,
        @Nullable Double lambdaYear,
        int knotSpacing,
        boolean allowsForDispersion,
        boolean smoothsK,
        boolean matchesDeaths,
        int stepBack,
        Schedule ultimate) {

    public static final ModelOptions USUAL =
            new ModelOptions(null, null, 5, true, false, false, 2, MpBlend.USUAL_ULTIMATE);

    public ModelOptions {
        if (Stream.of(lambdaAge, lambdaYear)
                .filter(Objects::nonNull)
                .anyMatch(lambda -> !(lambda >= 0 && lambda <= 1e15))) {
            throw new IllegalArgumentException("a lambda lies between 0 and 1e15");
        }
        if (knotSpacing < 1 || knotSpacing > 50 || stepBack < 0 || stepBack > 10) {
            throw new IllegalArgumentException("knots lie 1 to 50 years apart, and the step back is 0 to 10 years");
        }
    }
}
