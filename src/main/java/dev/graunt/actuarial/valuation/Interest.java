package dev.graunt.actuarial.valuation;

import java.util.List;

/**
 * Yearly effective rates of interest in turn, such as 10% for 20 years and then 5%.
 *
 * @param thereafter the rate once the steps have run out
 */
public record Interest(List<Step> steps, double thereafter) {
    /** A rate that lasts some whole years. */
    public record Step(double rate, int years) {}

    public Interest {
        steps = List.copyOf(steps);
    }

    public static Interest level(double rate) {
        return new Interest(List.of(), rate);
    }

    /** The rate in the year that starts this many whole years from now. */
    double inYear(int elapsed) {
        int end = 0;
        for (Step step : steps) {
            end += step.years();
            if (elapsed < end) {
                return step.rate();
            }
        }
        return thereafter;
    }
}
