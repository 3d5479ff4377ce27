package dev.graunt.pipeline.intake;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Figure;
import dev.graunt.actuarial.experience.Measure;
import dev.graunt.actuarial.experience.Series;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.actuarial.experience.Sex;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A series as events and the API carry it.
 *
 * @param values one for each of the ages; null where missing or suppressed
 * @param suppressed the ages whose null is a figure that the source withheld
 */
public record SeriesData(
        Measure measure,
        Sex sex,
        int year,
        String cause,
        boolean provisional,
        List<Ages> ages,
        List<@Nullable Double> values,
        List<Ages> suppressed) {

    public static SeriesData of(Series series) {
        List<@Nullable Double> values = new ArrayList<>();
        List<Ages> suppressed = new ArrayList<>();
        for (Figure figure : series.figures()) {
            values.add(figure instanceof Figure.Stated stated ? stated.value() : null);
            if (figure instanceof Figure.Suppressed) {
                suppressed.add(figure.ages());
            }
        }
        SeriesKey key = series.key();
        List<Ages> ages = series.figures().stream().map(Figure::ages).toList();
        return new SeriesData(
                key.measure(), key.sex(), key.year(), key.cause(), series.provisional(), ages, values, suppressed);
    }

    /** The figure that a value, or its absence, stands for. */
    static Figure figure(Ages ages, @Nullable Double value, boolean suppressed) {
        if (value != null) {
            return new Figure.Stated(ages, value);
        }
        return suppressed ? new Figure.Suppressed(ages) : new Figure.Missing(ages);
    }
}
