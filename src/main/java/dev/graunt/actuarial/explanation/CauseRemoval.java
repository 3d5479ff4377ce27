package dev.graunt.actuarial.explanation;

import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Cell;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.ObservedYear;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.graduation.Polyline;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import dev.graunt.actuarial.lifetable.Infancy;
import dev.graunt.actuarial.lifetable.LifeTable;
import dev.graunt.actuarial.projection.Schedule;
import dev.graunt.actuarial.projection.Timeline;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;

/**
 * Takes causes of death away, at once or over years (Office of the Chief Actuary, 2014, Annex 2). Alone, the causes
 * would kill with q′ = 1 − (1 − q)^share. That q′ fades in a straight line, and is recombined with the other causes as
 * an independent risk.
 *
 * @param shares the causes' share of deaths by age, which is taken to hold in every year
 * @param from the year in which the fading starts; earlier years are untouched
 * @param over the years that it takes; 0 for at once
 */
public record CauseRemoval(Polyline shares, int from, int over) {
    /** A life expectancy with the causes, and without them. */
    public record Gain(double with, double without) {
        public double years() {
            return without - with;
        }
    }

    /** The share of one year's deaths that some causes have, in each age group. */
    public static Polyline sharesOf(Experience experience, Sex sex, List<String> causes, int year) {
        List<ObservedYear> years = Stream.concat(
                        Stream.of(SeriesKey.ALL_CAUSES), causes.stream().distinct())
                .map(cause -> experience
                        .history(sex, cause)
                        .year(year)
                        .orElseThrow(() -> new MissingDataException(year + " has no " + sex + " deaths for the cause '"
                                + cause + "'; the causes are " + String.join(", ", experience.causes()))))
                .toList();
        List<Ages> groups = ObservedYear.commonAges(years);
        List<Cell> all = years.get(0).regrouped(groups).cells();
        Map<Ages, Double> shares = new TreeMap<>();
        all.forEach(cell -> shares.put(cell.ages(), 0.0));
        for (ObservedYear cause : years.subList(1, years.size())) {
            List<Cell> cells = cause.regrouped(groups).cells();
            for (int i = 0; i < cells.size(); i++) {
                if (all.get(i).deaths() > 0
                        && cells.get(i).exposure() > 0
                        && all.get(i).exposure() > 0) {
                    shares.merge(groups.get(i), cells.get(i).rate() / all.get(i).rate(), Double::sum);
                }
            }
        }
        if (shares.isEmpty()) {
            throw new MissingDataException("the " + sex + " causes of " + year + " have no age group in common");
        }
        shares.replaceAll((ages, share) -> Math.min(1, share));
        return Schedule.line(shares);
    }

    /** The probability of dying of a cause, were it the only one. */
    static double alone(double q, double share) {
        return 1 - FastMath.pow(1 - q, share);
    }

    /** For the period life expectancy of one year. */
    public Gain periodGain(Timeline timeline, Sex sex, int age, int year) {
        return gain(timeline.period(sex, year).from(age), later -> year, timeline.infancy());
    }

    /** For those who have this age in this year. */
    public Gain cohortGain(Timeline timeline, Sex sex, int age, int year) {
        return gain(timeline.cohort(sex, age, year), later -> year + later - age, timeline.infancy());
    }

    private Gain gain(DeathProbabilities life, IntUnaryOperator yearAtAge, Infancy infancy) {
        DeathProbabilities lighter =
                new DeathProbabilities(life.firstAge(), age -> without(life.q(age), age, yearAtAge.applyAsInt(age)));
        return new Gain(new LifeTable(life, infancy).expectancy(), new LifeTable(lighter, infancy).expectancy());
    }

    double without(double q, int age, int year) {
        double share = shares.at(age);
        double left = year >= from + over ? 0 : Math.min(1, 1 - (double) (year - from) / Math.max(1, over));
        if (left == 1 || share == 0 || q >= 1) {
            return q;
        }
        return 1 - (1 - left * alone(q, share)) * (1 - alone(q, 1 - share));
    }
}
