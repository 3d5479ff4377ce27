package dev.graunt.actuarial.improvement;

import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * A yearly rate of improvement r, which belongs to the year that it leads into: q(t) = q(t − 1)·(1 − r).
 *
 * @param standardError null where the data cannot give one, as with two reported rates
 */
public record Improvement(double rate, @Nullable Double standardError) {
    /** From the slope of ln m on year: r = 1 − exp(slope). */
    static Improvement ofSlope(double slope, @Nullable Double slopeError) {
        double kept = FastMath.exp(slope);
        return new Improvement(1 - kept, slopeError == null ? null : kept * slopeError);
    }
}
