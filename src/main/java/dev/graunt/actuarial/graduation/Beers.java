package dev.graunt.actuarial.graduation;

import org.apache.commons.math3.util.FastMath;

/**
 * Splits the totals of five-year groups into single ages, by Beers' ordinary formula as Actuarial Study 120 prints it.
 * Each age is a weighted sum of five neighbouring groups, and each group keeps its total.
 */
public final class Beers {
    /** The ages in a group, and the groups behind each age. */
    public static final int WIDTH = 5;

    /** The ages of the first two groups, from the first five. The last two groups mirror them. */
    private static final double[][] OPENING = {
        {.3333, -.1636, -.0210, .0796, -.0283},
        {.2595, -.0780, .0130, .0100, -.0045},
        {.1924, .0064, .0184, -.0256, .0084},
        {.1329, .0844, .0054, -.0356, .0129},
        {.0819, .1508, -.0158, -.0284, .0115},
        {.0404, .2000, -.0344, -.0128, .0068},
        {.0093, .2268, -.0402, .0028, .0013},
        {-.0108, .2272, -.0248, .0112, -.0028},
        {-.0198, .1992, .0172, .0072, -.0038},
        {-.0191, .1468, .0822, -.0084, -.0015}
    };

    /** The ages of any other group, from the five of which it is the middle one. */
    private static final double[][] INTERIOR = {
        {-.0117, .0804, .1570, -.0284, .0027},
        {-.0020, .0160, .2200, -.0400, .0060},
        {.0050, -.0280, .2460, -.0280, .0050},
        {.0060, -.0400, .2200, .0160, -.0020},
        {.0027, -.0284, .1570, .0804, -.0117}
    };

    private Beers() {}

    /** The five ages of one of five or more groups. Beside a zero or a steep tail, some may come out negative. */
    public static double[] split(double[] totals, int group) {
        double[] parts = new double[WIDTH];
        for (int i = 0; i < WIDTH; i++) {
            int age = WIDTH * group + i;
            int fromEnd = WIDTH * totals.length - 1 - age;
            if (age < OPENING.length) {
                parts[i] = weighted(OPENING[age], totals, 0, 1);
            } else if (fromEnd < OPENING.length) {
                parts[i] = weighted(OPENING[fromEnd], totals, totals.length - 1, -1);
            } else {
                parts[i] = weighted(INTERIOR[i], totals, group - 2, 1);
            }
        }
        return parts;
    }

    /** In its place, a split that is never negative: it rises or falls steadily, as the group's neighbours do. */
    public static double[] monotoneSplit(double[] totals, int group) {
        int younger = Math.max(0, group - 1);
        int older = Math.min(totals.length - 1, group + 1);
        double growth = totals[younger] > 0 && totals[older] > 0
                ? FastMath.pow(totals[older] / totals[younger], 1.0 / (WIDTH * (older - younger)))
                : 1;
        double[] parts = new double[WIDTH];
        double sum = 0;
        for (int i = 0; i < WIDTH; i++) {
            parts[i] = FastMath.pow(growth, i);
            sum += parts[i];
        }
        for (int i = 0; i < WIDTH; i++) {
            parts[i] *= totals[group] / sum;
        }
        return parts;
    }

    /** The total that the first group must have, whatever it has now, for its last age to come out as this. */
    public static double openingTotal(double[] totals, double lastAgeOfFirstGroup) {
        double[] weights = OPENING[WIDTH - 1];
        return totals[0] + (lastAgeOfFirstGroup - weighted(weights, totals, 0, 1)) / weights[0];
    }

    private static double weighted(double[] weights, double[] totals, int first, int step) {
        double sum = 0;
        for (int i = 0; i < WIDTH; i++) {
            sum += weights[i] * totals[first + step * i];
        }
        return sum;
    }
}
