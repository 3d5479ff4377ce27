package dev.graunt.actuarial.projection;

import dev.graunt.actuarial.experience.Sex;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.util.FastMath;

/** The path from initial to ultimate rates: the share w of their difference that is left. */
public sealed interface Shape {
    /** The share left at one age, as a function of the years elapsed, for a convergence that takes this many. */
    IntToDoubleFunction shareLeft(Sex sex, int age, int years);

    /** w = 1 − s, where s is the part of the way gone (21st actuarial report on the Canada Pension Plan). */
    record Linear() implements Shape {
        @Override
        public IntToDoubleFunction shareLeft(Sex sex, int age, int years) {
            return elapsed -> 1 - (double) elapsed / years;
        }
    }

    /** w = 1 − 3s² + 2s³ + (8p − 4)·s(1 − s)², where p is the share left at the midpoint (26th report). */
    record Cubic(Schedule leftAtMidpoint) implements Shape {
        @Override
        public IntToDoubleFunction shareLeft(Sex sex, int age, int years) {
            double p = leftAtMidpoint.at(sex, age);
            return elapsed -> shareLeft((double) elapsed / years, p);
        }

        static double shareLeft(double s, double p) {
            return 1 - 3 * s * s + 2 * s * s * s + (8 * p - 4) * s * (1 - s) * (1 - s);
        }
    }

    /** w = k^elapsed, where k is the share kept each year (SSA's Actuarial Study 120). */
    record Geometric(double keptEachYear) implements Shape {
        @Override
        public IntToDoubleFunction shareLeft(Sex sex, int age, int years) {
            return elapsed -> FastMath.pow(keptEachYear, elapsed);
        }
    }
}
