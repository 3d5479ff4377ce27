package dev.graunt.actuarial.lifetable;

import java.util.ArrayList;
import java.util.List;

/** The columns of a life table, for 100,000 alive at its first age: d = l·q, L = l − d/2, T = ΣL and e = T ÷ l. */
public final class LifeTable {
    private static final double RADIX = 100_000;

    /** One age, under the columns' usual letters. */
    public record Row(int age, double q, double l, double d, double yearsLived, double yearsLeft, double e) {}

    private final List<Row> rows = new ArrayList<>();

    public LifeTable(DeathProbabilities rates, Infancy infancy) {
        int first = rates.firstAge();
        // Backwards, so that e is defined even at an age that nobody reaches.
        double[] e = new double[rates.lastAge() + 2];
        for (int age = rates.lastAge(); age >= first; age--) {
            double q = rates.q(age);
            e[age] = 1 - infancy.shareLostAt(age) * q + (1 - q) * e[age + 1];
        }
        double l = RADIX;
        for (int age = first; age <= rates.lastAge(); age++) {
            double d = l * rates.q(age);
            rows.add(new Row(age, rates.q(age), l, d, l - infancy.shareLostAt(age) * d, l * e[age], e[age]));
            l -= d;
        }
    }

    public List<Row> rows() {
        return List.copyOf(rows);
    }

    /** The complete expectation of life. */
    public double expectancy(int age) {
        return rows.get(age - rows.get(0).age()).e();
    }

    /** The same at the table's first age. */
    public double expectancy() {
        return rows.get(0).e();
    }
}
