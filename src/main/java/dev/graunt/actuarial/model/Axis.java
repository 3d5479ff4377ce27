package dev.graunt.actuarial.model;

import dev.graunt.actuarial.numerics.BandMatrix;
import dev.graunt.actuarial.numerics.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Functions of age or of year, of which only a few neighbours are not 0 at any one point. */
final class Axis {
    static final double[] SECOND_DIFFERENCE = {1, -2, 1};

    /** The number of functions. */
    final int size;

    /** For each point, the first function that is not 0 there, and the values from that one on. */
    final int[] first;

    final double[][] values;

    /** The distance between a spline's knots. */
    final double step;

    private Axis(int size, int[] first, double[][] values) {
        this(size, first, values, 1);
    }

    private Axis(int size, int[] first, double[][] values, double step) {
        this.step = step;
        this.size = size;
        this.first = first;
        this.values = values;
    }

    /** A value of its own for each point. */
    static Axis free(int points) {
        double[][] ones = new double[points][];
        Arrays.fill(ones, new double[] {1});
        return new Axis(points, IntStream.range(0, points).toArray(), ones);
    }

    /** A straight line. */
    static Axis line(double[] points) {
        double centre = Vectors.sum(points) / points.length;
        return new Axis(
                2,
                new int[points.length],
                Arrays.stream(points)
                        .mapToObj(x -> new double[] {1, x - centre})
                        .toArray(double[][]::new));
    }

    /** The multiples of one given function. */
    static Axis multiplesOf(double[] shape) {
        return new Axis(
                1,
                new int[shape.length],
                Arrays.stream(shape).mapToObj(y -> new double[] {y}).toArray(double[][]::new));
    }

    /**
     * Cubic B-splines. The fitted range is widened by 1% at each end, and cut into equal steps of about the spacing.
     *
     * @param points where they are wanted; beyond the fitted range, the knots go on at the same step
     */
    static Axis splines(double[] fitted, int spacing, double[] points) {
        double range = fitted[fitted.length - 1] - fitted[0];
        int steps = Math.max(1, Math.min(fitted.length, (int) (range + 1) / spacing));
        double start = fitted[0] - 0.01 * range;
        double step = 1.02 * range / steps;
        int[] first = new int[points.length];
        double[][] values = new double[points.length][];
        for (int i = 0; i < points.length; i++) {
            double position = (points[i] - start) / step;
            first[i] = (int) position;
            double u = position - first[i];
            double v = 1 - u;
            values[i] = new double[] {
                v * v * v / 6, (4 - 3 * u * u * (1 + v)) / 6, (4 - 3 * v * v * (1 + u)) / 6, u * u * u / 6
            };
        }
        return new Axis(Math.max(steps, first[points.length - 1] + 1) + 3, first, values, step);
    }

    int width() {
        return values[0].length;
    }

    /** Bθ at one point, for coefficients that start at an offset. */
    double at(int point, double[] coefficients, int offset) {
        double sum = 0;
        double[] b = values[point];
        for (int i = 0; i < b.length; i++) {
            sum += b[i] * coefficients[offset + first[point] + i];
        }
        return sum;
    }

    /** Bθ. */
    double[] curve(double[] coefficients) {
        double[] curve = new double[first.length];
        for (int point = 0; point < curve.length; point++) {
            curve[point] = at(point, coefficients, 0);
        }
        return curve;
    }

    /** Bᵀy. */
    double[] project(double[] y) {
        double[] sums = new double[size];
        for (int point = 0; point < y.length; point++) {
            for (int i = 0; i < values[point].length; i++) {
                sums[first[point] + i] += values[point][i] * y[point];
            }
        }
        return sums;
    }

    /** BᵀWB, with room for a penalty. The weights are those of the first points. */
    BandMatrix gram(double[] weights) {
        BandMatrix gram = new BandMatrix(size, Math.max(width(), SECOND_DIFFERENCE.length));
        for (int point = 0; point < weights.length; point++) {
            double[] b = values[point];
            for (int i = 0; i < b.length; i++) {
                for (int j = i; j < b.length; j++) {
                    gram.add(first[point] + i, first[point] + j, weights[point] * b[i] * b[j]);
                }
            }
        }
        return gram;
    }
}
