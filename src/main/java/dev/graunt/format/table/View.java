package dev.graunt.format.table;

import static dev.graunt.actuarial.lifetable.DeathProbabilities.LAST_AGE;

import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.format.InputException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Which rates of a table are written. */
public sealed interface View {

    /** The years that it has a rate in, at this age: at least one for every age from the view's first. */
    Years years(MortalityTable table, int age);

    default int firstAge(MortalityTable table) {
        return table.firstAge();
    }

    default BigDecimal rate(MortalityTable table, Sex sex, int age, int year) {
        return TableCsv.decimal(table.q(sex, age, year));
    }

    /** What it holds, for people. */
    String describe();

    /** At most one of the three may be asked for. */
    static View of(@Nullable Integer period, @Nullable Integer cohort, boolean scale) {
        List<View> asked = new ArrayList<>();
        Optional.ofNullable(period).map(Period::new).ifPresent(asked::add);
        Optional.ofNullable(cohort).map(Cohort::new).ifPresent(asked::add);
        if (scale) {
            asked.add(new Scale());
        }
        if (asked.size() > 1) {
            throw new InputException("period, cohort and scale", "ask for one of the three");
        }
        return asked.isEmpty() ? new Whole() : asked.get(0);
    }

    /** Every q. */
    record Whole() implements View {
        @Override
        public Years years(MortalityTable table, int age) {
            return table.years();
        }

        @Override
        public String describe() {
            return "probabilities of death by age and calendar year";
        }
    }

    /** The q of one calendar year. */
    record Period(int year) implements View {
        @Override
        public Years years(MortalityTable table, int age) {
            if (!table.years().contains(year)) {
                throw new InputException("period " + year, "the table's years are " + table.years());
            }
            return new Years(year, year);
        }

        @Override
        public String describe() {
            return "probabilities of death in calendar year " + year;
        }
    }

    /** The q of those born in one year, from the table's first year on. */
    record Cohort(int born) implements View {
        @Override
        public int firstAge(MortalityTable table) {
            int earliest = table.years().first() - LAST_AGE + 1;
            int latest = table.years().last() - LAST_AGE;
            if (born < earliest || born > latest) {
                throw new InputException(
                        "cohort " + born,
                        "give a year of birth from " + earliest + " to " + latest
                                + ", which the table follows to age 120");
            }
            return Math.max(table.firstAge(), table.years().first() - born);
        }

        @Override
        public Years years(MortalityTable table, int age) {
            return new Years(born + age, born + age);
        }

        @Override
        public String describe() {
            return "probabilities of death of those born in " + born;
        }
    }

    /** The improvement that leads from each year to the next. */
    record Scale() implements View {
        /** Enough that the first year and the scale give the table back, to its own ten. */
        private static final int DECIMALS = 14;

        @Override
        public Years years(MortalityTable table, int age) {
            if (table.years().first() == table.years().last()) {
                throw new InputException("scale", "a table of one year implies no improvement");
            }
            return new Years(table.years().first() + 1, table.years().last());
        }

        @Override
        public BigDecimal rate(MortalityTable table, Sex sex, int age, int year) {
            return BigDecimal.valueOf(table.improvement(sex, age, year)).setScale(DECIMALS, RoundingMode.HALF_EVEN);
        }

        @Override
        public String describe() {
            return "yearly improvement by age and calendar year";
        }
    }
}
