package dev.graunt.actuarial.simulation;

import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import dev.graunt.actuarial.lifetable.Infancy;
import dev.graunt.actuarial.numerics.Vectors;
import dev.graunt.actuarial.projection.MortalityTable;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** The factors by which a scenario multiplies a best estimate's m, by row of a disturbance and years ahead. */
final class Factors {
    private final MortalityTable best;
    private final int lastKnownYear;
    private final Disturbance disturbance;
    private final int columns;

    private final Map<Sex, int[]> rowsByAge = new EnumMap<>(Sex.class);

    /** For the years through the last one wanted. */
    Factors(MortalityTable best, int lastKnownYear, Disturbance disturbance, int lastYear) {
        this.best = best;
        this.lastKnownYear = lastKnownYear;
        this.disturbance = disturbance;
        this.columns = column(lastYear) + 1;
        for (Sex sex : best.sexes()) {
            rowsByAge.put(
                    sex,
                    IntStream.rangeClosed(0, DeathProbabilities.LAST_AGE)
                            .map(age -> disturbance.rowOf(sex, age))
                            .toArray());
        }
    }

    /** With q = m ÷ (1 + f·m), the q of m times a factor. */
    static double disturbed(double q, double factor, double f) {
        double scaled = q * factor;
        return Math.min(1, scaled / (1 + f * (scaled - q)));
    }

    int column(int year) {
        return Math.max(0, year - lastKnownYear);
    }

    int columns() {
        return columns;
    }

    int row(Sex sex, int age) {
        return Objects.requireNonNull(rowsByAge.get(sex))[age];
    }

    /** Room for one scenario, which can be drawn into again and again. */
    double[][] blank() {
        return new double[disturbance.rows.size()][columns];
    }

    void draw(Streams streams, double[][] factors) {
        disturbance.draw(streams, factors);
        for (double[] row : factors) {
            Vectors.exp(row);
        }
    }

    double q(double[][] factors, Sex sex, int age, int year) {
        double q = best.q(sex, age, year);
        return q >= 1 ? 1 : disturbed(q, factors[row(sex, age)][column(year)], Infancy.USUAL.shareLostAt(age));
    }
}
