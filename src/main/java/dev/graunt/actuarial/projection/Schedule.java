package dev.graunt.actuarial.projection;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.graduation.Polyline;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A value for each sex and age. A band is flat, ages between entries are interpolated, and the ends hold. */
public record Schedule(Polyline male, Polyline female) {
    public static Schedule flat(double value) {
        return of(Map.of(Ages.single(0), value));
    }

    /** The same bands for both sexes. */
    public static Schedule of(Map<Ages, Double> bands) {
        Polyline line = line(bands);
        return new Schedule(line, line);
    }

    /** The line through bands that do not overlap. */
    public static Polyline line(Map<Ages, Double> bands) {
        NavigableMap<Double, Double> points = new TreeMap<>();
        bands.forEach((ages, value) -> {
            points.put((double) ages.first(), value);
            points.put((double) ages.last(), value);
        });
        return new Polyline(points);
    }

    /** The value; for both sexes together, the mean of the two. */
    public double at(Sex sex, int age) {
        return switch (sex) {
            case MALE -> male.at(age);
            case FEMALE -> female.at(age);
            case BOTH -> (male.at(age) + female.at(age)) / 2;
        };
    }
}
