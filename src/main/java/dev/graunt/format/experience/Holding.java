package dev.graunt.format.experience;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.Figure;
import dev.graunt.actuarial.experience.Measure;
import dev.graunt.actuarial.experience.Series;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.Years;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a delivery holds of one population, measure and sex, for a person to check against the source.
 *
 * @param causes the number of single causes of death
 * @param empty the figures that are missing or suppressed
 * @param total the sum of a count over all years, ages and causes; null for a rate
 */
public record Holding(
        String population,
        @Nullable String reference,
        Measure measure,
        Sex sex,
        String years,
        String ages,
        int causes,
        int figures,
        int empty,
        @Nullable Double total) {

    public static List<Holding> of(List<Experience> populations) {
        List<Holding> all = new ArrayList<>();
        for (Experience population : populations) {
            for (Measure measure : Measure.values()) {
                for (Sex sex : population.sexes()) {
                    List<Series> series = population.series().stream()
                            .filter(one ->
                                    one.key().measure() == measure && one.key().sex() == sex)
                            .toList();
                    if (!series.isEmpty()) {
                        all.add(of(population, series));
                    }
                }
            }
        }
        return all;
    }

    private static Holding of(Experience population, List<Series> series) {
        SeriesKey key = series.get(0).key();
        List<Figure.Stated> stated =
                series.stream().flatMap(one -> one.stated().stream()).toList();
        int figures = series.stream().mapToInt(one -> one.figures().size()).sum();
        Set<Integer> yearsWithTotal = series.stream()
                .filter(Holding::isAllCauses)
                .map(one -> one.key().year())
                .collect(Collectors.toSet());
        double total = series.stream()
                .filter(one ->
                        isAllCauses(one) || !yearsWithTotal.contains(one.key().year()))
                .flatMap(one -> one.stated().stream())
                .mapToDouble(Figure.Stated::value)
                .sum();
        return new Holding(
                population.population(),
                population.reference().orElse(null),
                key.measure(),
                key.sex(),
                Years.describe(series.stream()
                        .filter(one -> !one.stated().isEmpty())
                        .map(one -> one.key().year())
                        .toList()),
                span(stated.stream().map(Figure::ages).sorted().toList()),
                (int) series.stream()
                        .filter(one -> !isAllCauses(one))
                        .map(one -> one.key().cause())
                        .distinct()
                        .count(),
                figures,
                figures - stated.size(),
                key.measure().isCount() ? total : null);
    }

    private static boolean isAllCauses(Series series) {
        return series.key().cause().equals(SeriesKey.ALL_CAUSES);
    }

    private static String span(List<Ages> rising) {
        if (rising.isEmpty()) {
            return "";
        }
        Ages oldest = rising.get(rising.size() - 1);
        return rising.get(0).equals(oldest) ? oldest.toString() : rising.get(0) + " to " + oldest;
    }
}
