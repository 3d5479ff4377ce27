package dev.graunt.trigger;

import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.History;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.lifetable.Infancy;
import dev.graunt.actuarial.lifetable.Kannisto;
import dev.graunt.actuarial.lifetable.LifeTable;
import dev.graunt.actuarial.simulation.Question;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;

/**
 * Has mortality left the range that the table allowed for? Compares the latest year's period life expectancy with the
 * middle of the table's scenarios.
 *
 * @param level the share of scenarios that the interval holds
 */
public record OutsideInterval(int age, double level) implements Trigger {
    public static final String KIND = "outside-interval";

    @Override
    public String kind() {
        return KIND;
    }

    /** Its threshold is the distance from the median to the end of the interval, on the side where the year fell. */
    @Override
    public List<Finding> test(Situation situation, Sex sex) {
        History history = situation
                .evidence()
                .own()
                .history(sex)
                .weighted(situation.weights())
                .keeping(situation.table()::foresaw);
        if (history.isEmpty()) {
            throw new MissingDataException(
                    "needs a year after " + situation.table().provenance().lastDataYear());
        }
        int year = history.last().year();
        double observed = new LifeTable(
                        new Kannisto(history.last()).observed(Infancy.USUAL).from(age), Infancy.USUAL)
                .expectancy();
        List<Double> limits = situation
                .scenarios()
                .get()
                .percentiles(
                        List.of(new Question.PeriodExpectancy(sex, age, year, Infancy.USUAL)),
                        List.of(50 * (1 - level), 50.0, 50 * (1 + level)),
                        done -> {})
                .get(0);
        double gap = observed - limits.get(1);
        double room = Math.abs(limits.get(gap < 0 ? 0 : 2) - limits.get(1));
        String summary = String.format(
                Locale.ROOT,
                "%s life expectancy at %d in %d was %.2f; %s%% of the table's scenarios lie between %.2f and %.2f",
                sex,
                age,
                year,
                observed,
                BigDecimal.valueOf(level).movePointRight(2).stripTrailingZeros().toPlainString(),
                limits.get(0),
                limits.get(2));
        return List.of(new Finding(
                KIND,
                sex,
                Ages.single(age),
                new Years(year, year),
                observed,
                limits.get(1),
                gap,
                0,
                room,
                Math.abs(gap) > room,
                summary));
    }
}
