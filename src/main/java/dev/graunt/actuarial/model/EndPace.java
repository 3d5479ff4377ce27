package dev.graunt.actuarial.model;

import dev.graunt.actuarial.numerics.Vectors;

/**
 * A penalty carries a spline's last slope on for ever, and a bad winter or a pandemic, which moves all ages at once,
 * can tilt that slope absurdly. So where the λ along years is Graunt's choice, it is raised until the last slope is
 * near the mean slope of the years before.
 */
final class EndPace {
    private static final int YEARS_LOOKED_BACK = 20;
    private static final double LARGEST_DEPARTURE = 0.025;

    private EndPace() {}

    /**
     * Whether a spline surface ends steadily at every age.
     *
     * @param calendar the years on its axis
     */
    static boolean isSteady(Tensor surface, double[] coefficients, double[] calendar) {
        int last = calendar.length - 1;
        int earlier = 0;
        while (earlier < last - 1 && calendar[earlier] < calendar[last] - YEARS_LOOKED_BACK) {
            earlier++;
        }
        double[] departure = surface.endSlopes(coefficients);
        Vectors.addScaled(departure, -1 / (calendar[last] - calendar[earlier]), surface.row(coefficients, last));
        Vectors.addScaled(departure, 1 / (calendar[last] - calendar[earlier]), surface.row(coefficients, earlier));
        return Vectors.largest(departure) <= LARGEST_DEPARTURE;
    }
}
