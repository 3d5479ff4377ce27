package dev.graunt.actuarial.ratio;

/**
 * Limited-fluctuation credibility of a level: Z = min(1, √(deaths ÷ full)).
 *
 * @param fullAtDeaths the deaths that give full credibility
 */
public record Credibility(double fullAtDeaths) {
    /** 1,082 deaths put a Poisson count within 5% of its mean nine times in ten. */
    public static final Credibility USUAL = new Credibility(1082);

    public Credibility {
        if (!(fullAtDeaths > 0) || Double.isInfinite(fullAtDeaths)) {
            throw new IllegalArgumentException("full credibility needs a number of deaths above 0");
        }
    }

    public double of(double deaths) {
        return Math.min(1, Math.sqrt(deaths / fullAtDeaths));
    }
}
