package dev.graunt.trigger;

/**
 * When a gap counts. National mortality moves far more from year to year than Poisson noise explains, so significance
 * alone would fire nearly every year: a gap must be both material and more than noise.
 *
 * @param threshold the size above which a gap is material
 * @param errors the number of standard errors above which it is more than noise
 */
public record Tolerance(double threshold, double errors) {
    boolean isExceededBy(double gap, double standardError) {
        return Math.abs(gap) > threshold && Math.abs(gap) > errors * standardError;
    }
}
