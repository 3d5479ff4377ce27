package dev.graunt.actuarial.projection;

import dev.graunt.actuarial.CalculationException;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.graduation.Polyline;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * One sex's improvement as someone has published it: by age, or by age and year. Past its last year, that year's rates
 * hold, and beyond its ages, the nearest age's.
 */
public final class GivenScale implements ImprovementScale {
    private final int firstYear;
    private final double[][] byYear;

    private GivenScale(int firstYear, List<Polyline> years) {
        this.firstYear = firstYear;
        this.byYear = years.stream()
                .map(line -> IntStream.rangeClosed(0, DeathProbabilities.LAST_AGE)
                        .mapToDouble(line::at)
                        .toArray())
                .toArray(double[][]::new);
    }

    /** One sex's part of a schedule, in every year. */
    public static GivenScale of(Schedule rates, Sex sex) {
        NavigableMap<Double, Double> points = new TreeMap<>();
        IntStream.rangeClosed(0, DeathProbabilities.LAST_AGE)
                .forEach(age -> points.put((double) age, rates.at(sex, age)));
        return byAge(new Polyline(points));
    }

    /** The same rates in every year. */
    public static GivenScale byAge(Polyline rates) {
        return new GivenScale(0, List.of(rates));
    }

    /** Rates by age for each year from the first. */
    public static GivenScale byAgeAndYear(int firstYear, List<Polyline> years) {
        return new GivenScale(firstYear, years);
    }

    @Override
    public double rate(int age, int year) {
        if (year < firstYear) {
            throw new CalculationException("the scale starts in " + firstYear + ", and the table needs its rates from "
                    + year + "; give a scale that reaches back, or a later base");
        }
        return byYear[Math.min(year - firstYear, byYear.length - 1)][age];
    }
}
