package dev.graunt.actuarial.ratio;

import dev.graunt.actuarial.experience.Ages;

/**
 * One age group of a sub-population in one year, against its reference.
 *
 * @param expected its own exposure × the reference's death rate
 * @param counted false for a quotient of rates or a reported ratio, whose deaths and expected are weights, not counts
 */
public record RatioCell(int year, Ages ages, double deaths, double expected, boolean counted) {}
