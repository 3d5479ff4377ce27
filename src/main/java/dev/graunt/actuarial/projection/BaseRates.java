package dev.graunt.actuarial.projection;

import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import org.apache.commons.math3.util.FastMath;

/**
 * One sex's rates at the start of a projection.
 *
 * @param date the calendar year that the rates stand for; a pool of 2018, 2019 and 2022 stands for 2019.67
 */
public record BaseRates(DeathProbabilities rates, double date) {
    /** The first whole year at or after the date. */
    public int baseYear() {
        return (int) Math.ceil(date - 1e-9);
    }

    /** q(x, t) = q(x, t − 1)·(1 − r(x, t)), from the base year on. The scale also carries the date to that year. */
    public MortalityTable.Rates projected(ImprovementScale scale, Years years) {
        int firstAge = rates.firstAge();
        double[][] byAge = new double[DeathProbabilities.LAST_AGE - firstAge + 1][years.last() - baseYear() + 1];
        for (int age = firstAge; age <= DeathProbabilities.LAST_AGE; age++) {
            double[] q = byAge[age - firstAge];
            q[0] = Math.min(1, rates.q(age) * FastMath.pow(1 - scale.rate(age, baseYear()), baseYear() - date));
            for (int t = 1; t < q.length; t++) {
                q[t] = Math.min(1, q[t - 1] * (1 - scale.rate(age, baseYear() + t)));
            }
        }
        int baseYear = baseYear();
        return (age, year) -> byAge[age - firstAge][year - baseYear];
    }
}
