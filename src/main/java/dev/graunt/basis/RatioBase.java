package dev.graunt.basis;

import dev.graunt.actuarial.ratio.RatioCurve;

/**
 * Another table, times the sub-population's own mortality ratios.
 *
 * @param years how many years with weight are pooled
 */
public record RatioBase(String referenceTable, int years, RatioCurve.Settings curve) implements BaseMethod {}
