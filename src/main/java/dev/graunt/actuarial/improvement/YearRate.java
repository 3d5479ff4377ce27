package dev.graunt.actuarial.improvement;

/**
 * One year's death rate, or ratio, in a series.
 *
 * @param exposure what the rate was measured on, so that rate × exposure is the number of deaths behind it
 * @param counted whether that is a real count, which has Poisson error
 */
public record YearRate(int year, double rate, double exposure, boolean counted) {
    public double deaths() {
        return rate * exposure;
    }
}
