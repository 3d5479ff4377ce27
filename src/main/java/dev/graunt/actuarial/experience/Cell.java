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

    /** The same rate, with its counts weighted. */
    public Cell times(double weight) {
        return new Cell(ages, weight * deaths, weight * exposure);
    }

    /** Pooled with another year of the same ages. */
    public Cell plus(Cell other) {
        return new Cell(ages, deaths + other.deaths, exposure + other.exposure);
    }
}
