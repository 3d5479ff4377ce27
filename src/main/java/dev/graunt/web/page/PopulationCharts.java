package dev.graunt.web.page;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.improvement.BandImprovement;
import dev.graunt.actuarial.improvement.HeatMap;
import dev.graunt.actuarial.ratio.BandRatio;
import dev.graunt.pipeline.analysis.Analysis;
import dev.graunt.web.page.Chart.Kind;
import dev.graunt.web.page.Chart.Stroke;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The pictures of a population's analysis, for one sex. */
record PopulationCharts(Analysis analysis, Sex sex) {
    private static final List<String> BANDS = List.of("0-14", "15-64", "65-84", "65+");
    private static final int MOST_CAUSES = 7;

    static Chart heatMap(List<HeatMap> maps, Sex sex, int window) {
        Surface surface = new Surface();
        maps.stream()
                .filter(map -> map.sex() == sex
                        && map.window() == window
                        && map.cause().equals(SeriesKey.ALL_CAUSES))
                .forEach(map -> surface.put(map, year -> true, 0));
        return surface.plot("Improvement, % a year")
                .chart(
                        "Improvement by age and year",
                        "Each cell is the yearly fall in mortality over the " + window
                                + " years to that year. Blue is falling mortality, and red "
                                + "rising. A cohort runs up and to the right.");
    }

    List<Chart> history() {
        return Stream.of(ratesByBand(), improvementByBand(), expectancy(0), expectancy(65), causes())
                .filter(Chart::hasFigures)
                .toList();
    }

    private static Map<Integer, Double> byYear(Analysis.AdjustedRates rates) {
        Map<Integer, Double> values = new HashMap<>();
        IntStream.range(0, rates.years().size())
                .forEach(i -> values.put(rates.years().get(i), rates.rates().get(i)));
        return values;
    }

    private Chart ratesByBand() {
        Plot plot = new Plot(Kind.LOG_LINES, "Year", Plot.DEATH_RATE + " (log scale)", Plot.PER_THOUSAND, 3);
        analysis.adjustedRates().stream()
                .filter(rates -> rates.sex() == sex
                        && rates.cause().equals(SeriesKey.ALL_CAUSES)
                        && BANDS.contains(rates.ages().toString()))
                .forEach(rates -> plot.add(
                        "Ages " + rates.ages(),
                        2 + BANDS.indexOf(rates.ages().toString()),
                        rates.ages().isOpen() ? Stroke.DASHED : Stroke.SOLID,
                        byYear(rates)));
        return plot.chart(
                "Death rates by band", "Adjusted to the ages of the latest year. A straight line is a steady pace.");
    }

    private Chart improvementByBand() {
        Plot plot = new Plot(Kind.BARS, "Ages", "Improvement, % a year", Plot.PERCENT, 2);
        Map<String, Map<Integer, Double>> bySpan = new TreeMap<>();
        for (BandImprovement band : analysis.improvement()) {
            int place = BANDS.indexOf(band.ages().toString());
            Double rate = band.improvement();
            if (band.sex() == sex && band.cause().equals(SeriesKey.ALL_CAUSES) && place >= 0 && rate != null) {
                plot.name(place, band.ages());
                bySpan.computeIfAbsent(band.years().toString(), span -> new HashMap<>())
                        .put(place, rate);
            }
        }
        List<String> spans = List.copyOf(bySpan.keySet());
        bySpan.forEach((span, rates) -> plot.add(span, 2 + spans.indexOf(span), Stroke.SOLID, rates));
        return plot.chart("Recent improvement by band", "The yearly fall in each band's death rate, by regression.");
    }

    private Chart expectancy(int age) {
        Plot plot = new Plot(Kind.LINES, "Year", "Years of life", 1, 2);
        for (Sex each : Sex.values()) {
            plot.add(
                    Words.people(each),
                    Plot.colour(each),
                    each == sex ? Stroke.SOLID : Stroke.DASHED,
                    analysis.lifeExpectancy().stream()
                            .filter(value -> value.sex() == each && value.age() == age)
                            .collect(Collectors.toMap(Analysis.Expectancy::year, Analysis.Expectancy::value)));
        }
        return plot.chart("Life expectancy at " + (age == 0 ? "birth" : age), "On each year's own death rates.");
    }

    private Chart causes() {
        Plot plot = new Plot(Kind.LINES, "Year", Plot.DEATH_RATE, Plot.PER_THOUSAND, 3);
        List<Analysis.AdjustedRates> largest = analysis.adjustedRates().stream()
                .filter(rates -> rates.sex() == sex
                        && !rates.cause().equals(SeriesKey.ALL_CAUSES)
                        && rates.ages().equals(Ages.from(0)))
                .sorted(Comparator.comparingDouble(
                        rates -> -rates.rates().get(rates.rates().size() - 1)))
                .limit(MOST_CAUSES)
                .toList();
        IntStream.range(0, largest.size())
                .forEach(i -> plot.add(
                        largest.get(i).cause(), i, i % 2 == 0 ? Stroke.SOLID : Stroke.DASHED, byYear(largest.get(i))));
        return plot.chart(
                "Causes of death", "The largest, up to seven, at all ages, adjusted to the ages of the latest year.");
    }

    /** A sub-population's ratios to its reference, by age and over time. */
    List<Chart> ratios() {
        List<BandRatio> all =
                analysis.ratios().stream().filter(ratio -> ratio.sex() == sex).toList();
        List<BandRatio> byAge = all.stream()
                .filter(ratio ->
                        !ratio.ages().equals(Ages.from(0)) && !ratio.ages().equals(new Ages(50, 89)))
                .toList();
        Plot ages = ratios("Ages", byAge, ratio -> ratio.ages().first());
        byAge.forEach(ratio -> ages.name(ratio.ages().first(), ratio.ages()));
        Plot years = ratios(
                "Year",
                all.stream().filter(ratio -> ratio.ages().equals(Ages.from(0))).toList(),
                ratio -> ratio.years().last());
        String limits = " Where deaths are counted, the shade is the 95% interval.";
        return Stream.of(
                        ages.chart(
                                analysis.population() + ": ratio by age",
                                (byAge.isEmpty()
                                                ? ""
                                                : "Pooled over " + byAge.get(0).years() + ".")
                                        + limits),
                        years.chart(analysis.population() + ": ratio over time", "All ages together." + limits))
                .filter(Chart::hasFigures)
                .toList();
    }

    private Plot ratios(String xName, List<BandRatio> ratios, Function<BandRatio, Integer> place) {
        Function<Function<BandRatio, @Nullable Double>, Map<Integer, Double>> values = value -> {
            Map<Integer, Double> found = new HashMap<>();
            ratios.forEach(ratio ->
                    Optional.ofNullable(value.apply(ratio)).ifPresent(known -> found.put(place.apply(ratio), known)));
            return found;
        };
        return new Plot(Kind.LINES, xName, "Deaths ÷ deaths at the reference's rates", 1, 3)
                .add("Ratio", Plot.colour(sex), Stroke.SOLID, values.apply(BandRatio::ratio))
                .add("Lower limit", Plot.colour(sex), Stroke.LOWER, values.apply(BandRatio::lower))
                .add("Upper limit", Plot.colour(sex), Stroke.UPPER, values.apply(BandRatio::upper))
                .add("Reference", Plot.OBSERVED, Stroke.DOTTED, values.apply(ratio -> 1.0));
    }
}
