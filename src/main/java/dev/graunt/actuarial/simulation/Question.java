package dev.graunt.actuarial.simulation;

import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import dev.graunt.actuarial.lifetable.Infancy;
import dev.graunt.actuarial.lifetable.LifeTable;
import dev.graunt.actuarial.projection.Timeline;
import dev.graunt.actuarial.valuation.Headline;
import java.util.function.ToDoubleFunction;

/** A value that is wanted of every scenario, for someone of an age in a year. */
public sealed interface Question {
    Sex sex();

    int age();

    int year();

    /** Whether it reads along the diagonal, and not down its year. */
    boolean alongCohort();

    /** Its value, given the rates from its age on. */
    double of(DeathProbabilities life);

    /** Its best estimate. */
    default double under(Timeline timeline) {
        return of(
                alongCohort()
                        ? timeline.cohort(sex(), age(), year())
                        : timeline.period(sex(), year()).from(age()));
    }

    /** One of a table's headline values. */
    static Question headline(Headline.Kind kind, Sex sex, int age, int year, double interest) {
        return kind == Headline.Kind.PERIOD
                ? new PeriodExpectancy(sex, age, year, Infancy.USUAL)
                : new OfLife(sex, age, year, true, life -> kind.of(life, interest));
    }

    /** It has a kind of its own, since many years of it are worked out at once. */
    record PeriodExpectancy(Sex sex, int age, int year, Infancy infancy) implements Question {
        @Override
        public boolean alongCohort() {
            return false;
        }

        @Override
        public double of(DeathProbabilities life) {
            return new LifeTable(life, infancy).expectancy();
        }
    }

    /** Anything that follows from the rates along the cohort, or down the year. */
    record OfLife(Sex sex, int age, int year, boolean alongCohort, ToDoubleFunction<DeathProbabilities> value)
            implements Question {
        @Override
        public double of(DeathProbabilities life) {
            return value.applyAsDouble(life);
        }
    }
}
