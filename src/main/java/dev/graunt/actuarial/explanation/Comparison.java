package dev.graunt.actuarial.explanation;

import dev.graunt.actuarial.CalculationException;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.lifetable.Infancy;
import dev.graunt.actuarial.lifetable.LifeTable;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.actuarial.valuation.AnnuityForm;
import dev.graunt.actuarial.valuation.Interest;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One figure under two tables.
 *
 * @param year the calendar year; for a cohort's figure, the one in which it has this age
 */
public record Comparison(Kind measure, Sex sex, int age, int year, double first, double second) {
    /** What is compared. */
    public enum Kind {
        Q,
        /** The r that leads into the next year. */
        IMPROVEMENT,
        PERIOD,
        COHORT,
        ANNUITY;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Each figure, for the sexes that both tables have. */
    public static List<Comparison> of(
            MortalityTable first, MortalityTable second, List<Integer> ages, List<Integer> years, Interest interest) {
        List<Sex> sexes =
                first.sexes().stream().filter(second.sexes()::contains).toList();
        if (sexes.isEmpty()) {
            throw new CalculationException("one table has " + first.sexes() + ", and the other " + second.sexes());
        }
        List<Comparison> rows = new ArrayList<>();
        for (Kind measure : Kind.values()) {
            for (Sex sex : sexes) {
                for (int age : ages) {
                    for (int year : years) {
                        rows.add(new Comparison(
                                measure,
                                sex,
                                age,
                                year,
                                under(first, measure, sex, age, year, interest),
                                under(second, measure, sex, age, year, interest)));
                    }
                }
            }
        }
        return rows;
    }

    private static double under(MortalityTable table, Kind measure, Sex sex, int age, int year, Interest interest) {
        double q = table.q(sex, age, year);
        return switch (measure) {
            case Q -> q;
            case IMPROVEMENT ->
                q > 0 ? 1 - table.q(sex, age, Math.min(year + 1, table.years().last())) / q : 0;
            case PERIOD -> new LifeTable(table.period(sex, year), Infancy.USUAL).expectancy(age);
            case COHORT -> new LifeTable(table.cohort(sex, age, year), Infancy.USUAL).expectancy();
            case ANNUITY -> AnnuityForm.YEARLY_DUE.value(table.cohort(sex, age, year), interest);
        };
    }

    public double difference() {
        return second - first;
    }

    /** Second ÷ first; null where the first is 0. */
    public @Nullable Double ratio() {
        return first == 0 ? null : second / first;
    }
}
