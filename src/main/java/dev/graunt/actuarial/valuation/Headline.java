package dev.graunt.actuarial.valuation;

import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import dev.graunt.actuarial.lifetable.Infancy;
import dev.graunt.actuarial.lifetable.LifeTable;
import dev.graunt.actuarial.projection.MortalityTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The few values by which a table is known, and how they differ from those of the table before it.
 *
 * @param year the year in which both tables are valued
 * @param impact the largest relative change in the annuity over the sexes, as a size; null for a first table
 * @param uncertainty null for a table whose basis states none
 */
public record Headline(
        int year,
        double interest,
        List<Value> values,
        @Nullable Double impact,
        @Nullable Spread uncertainty) {
    /** What a value measures. */
    public enum Kind {
        PERIOD,
        COHORT,
        ANNUITY;

        /** The rates that it reads, for someone of this age. Outside a table's years, the nearest year stands in. */
        public DeathProbabilities life(MortalityTable table, Sex sex, int age, int year) {
            int held =
                    Math.max(table.years().first(), Math.min(year, table.years().last()));
            return this == PERIOD ? table.period(sex, held).from(age) : table.cohort(sex, age, held);
        }

        /** Its value, for someone of the rates' first age. */
        public double of(DeathProbabilities life, double interest) {
            return this == ANNUITY
                    ? new Annuity(life.firstAge(), interest).value(life)
                    : new LifeTable(life, Infancy.USUAL).expectancy();
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * A life expectancy or an annuity value.
     *
     * @param previous the same under the table before, where that has the sex and age
     * @param change value − previous
     */
    public record Value(
            Kind measure,
            Sex sex,
            int age,
            double value,
            @Nullable Double previous,
            @Nullable Double change) {
        /** value ÷ previous − 1. */
        public OptionalDouble relativeChange() {
            return previous == null ? OptionalDouble.empty() : OptionalDouble.of(value / previous - 1);
        }
    }

    public Headline {
        values = List.copyOf(values);
    }

    /** Values a table in a year, and the previous one, if any, in the same year. */
    public static Headline of(
            MortalityTable table, @Nullable MortalityTable previous, int wantedYear, Annuity annuity) {
        int year = Math.max(wantedYear, table.years().first());
        int age = Math.max(annuity.age(), table.firstAge());
        if (previous != null) {
            // Going back to an earlier base year or a wider range of ages must still give a like-for-like impact.
            year = Math.max(year, previous.years().first());
            age = Math.max(age, previous.firstAge());
        }
        Valuer valuer = new Valuer(table, previous, year, annuity.interest());
        List<Value> values = new ArrayList<>();
        for (Sex sex : table.sexes()) {
            if (table.firstAge() == 0 && age > 0) {
                values.add(valuer.value(Kind.PERIOD, sex, 0));
            }
            for (Kind kind : Kind.values()) {
                values.add(valuer.value(kind, sex, age));
            }
        }
        return new Headline(year, annuity.interest(), values, impactOf(values), null);
    }

    public Headline with(Spread spread) {
        return new Headline(year, interest, values, impact, spread);
    }

    private static @Nullable Double impactOf(List<Value> values) {
        Double impact = null;
        for (Value value : values) {
            Double previous = value.previous();
            if (value.measure() == Kind.ANNUITY && previous != null) {
                impact = Math.max(impact == null ? 0 : impact, Math.abs(value.value() / previous - 1));
            }
        }
        return impact;
    }

    private record Valuer(MortalityTable table, @Nullable MortalityTable previous, int year, double interest) {
        Value value(Kind kind, Sex sex, int age) {
            double now = under(table, kind, sex, age);
            if (previous == null || !previous.sexes().contains(sex) || age < previous.firstAge()) {
                return new Value(kind, sex, age, now, null, null);
            }
            double before = under(previous, kind, sex, age);
            return new Value(kind, sex, age, now, before, now - before);
        }

        private double under(MortalityTable valued, Kind kind, Sex sex, int age) {
            return kind.of(kind.life(valued, sex, age, year), interest);
        }
    }
}
