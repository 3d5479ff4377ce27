package dev.graunt.actuarial.numerics;

/** Operations on whole arrays of one length. */
public final class Vectors {
    /** e⁴⁰ is far beyond any rate or factor, and within this the series below keeps ten digits at the least. */
    private static final double LARGEST_EXPONENT = 40;

    private Vectors() {}

    /** target += factor × source. */
    public static void addScaled(double[] target, double factor, double[] source) {
        for (int i = 0; i < target.length; i++) {
            target[i] += factor * source[i];
        }
    }

    public static void scale(double[] target, double factor) {
        for (int i = 0; i < target.length; i++) {
            target[i] *= factor;
        }
    }

    /** target ×= source. */
    public static void multiply(double[] target, double[] source) {
        for (int i = 0; i < target.length; i++) {
            target[i] *= source[i];
        }
    }

    public static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }

    public static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    /** The largest size of any element; NaN if one is. */
    public static double largest(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }

    /**
     * Replaces each x by eˣ, as the 256th power of Taylor's series for x ÷ 256. It is several times as fast as a call
     * for each, and within 1e-13 for |x| up to 15. The loops are kept short, or the JIT would not unroll them.
     */
    public static void exp(double[] x) {
        for (int i = 0; i < x.length; i++) {
            x[i] = Math.max(-LARGEST_EXPONENT, Math.min(LARGEST_EXPONENT, x[i])) * (1.0 / 256);
        }
        for (int i = 0; i < x.length; i++) {
            double y = x[i];
            double tail = 1.0 / 24 + y * (1.0 / 120 + y * (1.0 / 720 + y * (1.0 / 5040 + y * (1.0 / 40320))));
            x[i] = 1 + y * (1 + y * (0.5 + y * (1.0 / 6 + y * tail)));
        }
        for (int i = 0; i < x.length; i++) {
            double second = x[i] * x[i];
            double fourth = second * second;
            double eighth = fourth * fourth;
            double sixteenth = eighth * eighth;
            double thirtySecond = sixteenth * sixteenth;
            double sixtyFourth = thirtySecond * thirtySecond;
            double half = sixtyFourth * sixtyFourth;
            x[i] = half * half;
        }
    }
}
