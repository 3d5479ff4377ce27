package dev.graunt.actuarial.explanation;

import dev.graunt.actuarial.CalculationException;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import dev.graunt.actuarial.lifetable.Infancy;
import dev.graunt.actuarial.lifetable.LifeTable;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.util.FastMath;

/** What it would take for those of one age to die, on average, at a later age than they do. */
public final class LongevityGoal {
    /** The life span that the Office of the Chief Actuary's models start from: their table ends here. */
    public static final int LIFE_SPAN = 110;

    private final DeathProbabilities rates;
    private final int age;
    private final double target;
    private final Infancy infancy;

    /** For an expected age at death of the target. */
    public LongevityGoal(DeathProbabilities rates, int age, double target, Infancy infancy) {
        if (!(target > age && target <= Ages.OLDEST)) {
            throw new CalculationException(
                    "the target of " + target + " must lie above age " + age + ", and not above " + Ages.OLDEST);
        }
        this.rates = rates;
        this.age = age;
        this.target = target;
        this.infancy = infancy;
    }

    /** The expected age at death as things stand. */
    public double ageAtDeath() {
        return ageAtDeath(0);
    }

    private double ageAtDeath(double cut) {
        DeathProbabilities lighter = new DeathProbabilities(age, LIFE_SPAN, x -> (1 - cut) * rates.q(x));
        return age + new LifeTable(lighter, infancy).expectancy();
    }

    /** The share by which every q from this age on must fall; 0 where the target is met already. */
    public double cut() {
        if (target >= LIFE_SPAN) {
            throw new CalculationException("no cut reaches " + target + " in a table that ends at " + LIFE_SPAN);
        }
        return ageAtDeath() >= target ? 0 : new BrentSolver(1e-12).solve(200, cut -> ageAtDeath(cut) - target, 0, 1);
    }

    /** The years n that the cut takes at a yearly pace r of improvement, above 0: (1 − r)ⁿ = 1 − cut. */
    public double yearsAt(double pace) {
        return 0.0 + FastMath.log1p(-cut()) / FastMath.log1p(-pace);
    }

    /** The life span that does the same. Stretching the survival curve along age stretches e in proportion. */
    public double lifeSpan() {
        return age + (LIFE_SPAN - age) * (target - age) / (ageAtDeath() - age);
    }
}
