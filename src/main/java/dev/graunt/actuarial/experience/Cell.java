package dev.graunt.actuarial.experience;

import dev.graunt.actuarial.CalculationException;

/** The deaths and the central exposure of one age group in one year. */
public record Cell(Ages ages, double deaths, double exposure) {
    /** The central rate m. There is none without exposure. */
    public double rate() {
        if (exposure <= 0) {
            throw new CalculationException("ages " + ages + " have no exposure, and so no death rate");
        }
        return deaths / exposure;
    }
}
