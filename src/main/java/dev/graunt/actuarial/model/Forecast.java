package dev.graunt.actuarial.model;

import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;

/** A model's ln m, by years ahead and by the position of the age group. 0 years ahead is the last fitted year. */
public sealed interface Forecast permits WalkForecast, PenaltyForecast, BlendForecast {
    double logRate(int ahead, int group);

    /** The standard error of that; empty for a model that has none. */
    OptionalDouble error(int ahead, int group);

    /**
     * Draws one scenario's departures of ln m from the forecast, which are 0 in the last fitted year. A scenario of
     * fewer years is the start of the same scenario.
     *
     * @param departures filled by age group, then years ahead
     */
    void draw(DoubleSupplier normal, double[][] departures);
}
