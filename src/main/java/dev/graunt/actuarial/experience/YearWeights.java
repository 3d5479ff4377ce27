package dev.graunt.actuarial.experience;

import java.util.Map;

/** How much each calendar year counts. A year that is not named counts 1, and weight 0 leaves a year out. */
public record YearWeights(Map<Integer, Double> byYear) {
    public static final YearWeights EQUAL = new YearWeights(Map.of());

    public YearWeights {
        byYear = Map.copyOf(byYear);
        byYear.forEach((year, weight) -> {
            if (!(weight >= 0) || weight.isInfinite()) {
                throw new IllegalArgumentException("the weight of " + year + " is " + weight + "; give 0 or more");
            }
        });
    }

    public double of(int year) {
        return byYear.isEmpty() ? 1 : byYear.getOrDefault(year, 1.0);
    }
}
