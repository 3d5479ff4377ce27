package dev.graunt.actuarial.valuation;

import dev.graunt.actuarial.experience.Sex;
import java.util.List;

/**
 * How a table's headline values vary over its scenarios.
 *
 * @param levels the percentiles that each value gives, in percent
 */
public record Spread(
        String method, int scenarios, long seed, List<Double> levels, List<Value> values, List<String> notes) {
    public static final List<Double> LEVELS = List.of(2.5, 5.0, 10.0, 25.0, 50.0, 75.0, 90.0, 95.0, 97.5);

    /** One headline value, at each level. */
    public record Value(Headline.Kind measure, Sex sex, int age, List<Double> percentiles) {}
}
