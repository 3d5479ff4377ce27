package dev.graunt.actuarial.projection;

import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.math3.util.FastMath;

/**
 * One sex's rates at the start of a projection.
 *
 * @param date the calendar year that the rates stand for; a pool of 2018, 2019 and 2022 stands for 2019.67
 */
public record BaseRates(DeathProbabilities rates, double date) {
    /** Projects each sex by its own scale. */
    public static Map<Sex, MortalityTable.Rates> projected(
            Map<Sex, BaseRates> start, Function<Sex, ImprovementScale> scales, Years years) {
        Map<Sex, MortalityTable.Rates> rates = new EnumMap<>(Sex.class);
        start.forEach((sex, base) -> rates.put(sex, base.projected(scales.apply(sex), years)));
        return rates;
    }

    /** The first whole year at or after the date. */
    public int baseYear() {
        return (int) Math.ceil(date - 1e-9);
    }

    /** q(x, t) = q(x, t − 1)·(1 − r(x, t)), from the base year on. The scale also carries the date to that year. */
    public MortalityTable.Rates projected(ImprovementScale scale, Years years) {
        int firstAge = rates.firstAge();
        int baseYear = baseYear();
        double[][] byAge = new double[DeathProbabilities.LAST_AGE - firstAge + 1][years.last() - baseYear + 1];
        for (int age = firstAge; age <= DeathProbabilities.LAST_AGE; age++) {
            double[] q = byAge[age - firstAge];
            q[0] = rates.q(age);
            if (q[0] == 1) {
                // A given table closes with q = 1. That marks its end, and is no rate to improve.
                Arrays.fill(q, 1);
                continue;
            }
            if (baseYear > date) {
                q[0] = Math.min(1, q[0] * FastMath.pow(1 - scale.rate(age, baseYear), baseYear - date));
            }
            for (int t = 1; t < q.length; t++) {
                q[t] = Math.min(1, q[t - 1] * (1 - scale.rate(age, baseYear + t)));
            }
        }
        return (age, year) -> byAge[age - firstAge][year - baseYear];
    }
}
