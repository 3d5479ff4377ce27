package dev.graunt.pipeline.analysis;

import dev.graunt.actuarial.CalculationException;
import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.History;
import dev.graunt.actuarial.experience.ObservedYear;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.YearWeights;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.improvement.BandImprovement;
import dev.graunt.actuarial.improvement.HeatMap;
import dev.graunt.actuarial.improvement.StandardPopulation;
import dev.graunt.actuarial.improvement.YearRate;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import dev.graunt.actuarial.lifetable.Infancy;
import dev.graunt.actuarial.lifetable.Kannisto;
import dev.graunt.actuarial.lifetable.LifeTable;
import dev.graunt.actuarial.ratio.BandRatio;
import dev.graunt.actuarial.ratio.Credibility;
import dev.graunt.actuarial.ratio.RatioCell;
import dev.graunt.actuarial.ratio.RatioHistory;
import dev.graunt.pipeline.intake.RevisionId;
import dev.graunt.trigger.Evidence;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Chooses what to measure of a population. Whatever the data do not allow yet is left out. */
final class Analyst {
    private static final List<Integer> WINDOWS = List.of(10, 15);
    private static final List<Ages> BANDS = Stream.of("0+", "0-14", "15-64", "65-84", "65-89", "65+")
            .map(Ages::parse)
            .toList();
    private static final List<Integer> EXPECTANCY_AGES = List.of(0, 65);
    private static final int RATIO_YEARS = 3;

    private final Evidence evidence;
    private final List<BandImprovement> improvement = new ArrayList<>();
    private final List<Analysis.AdjustedRates> adjustedRates = new ArrayList<>();
    private final List<Analysis.Expectancy> expectancies = new ArrayList<>();
    private final List<BandRatio> ratios = new ArrayList<>();

    private Analyst(Evidence evidence) {
        this.evidence = evidence;
    }

    static Analysis analyse(List<RevisionId> revisions, Evidence evidence) {
        Analyst analyst = new Analyst(evidence);
        Experience own = evidence.own();
        for (Sex sex : own.sexes()) {
            own.causes().forEach(cause -> analyst.measureBands(own.history(sex, cause), cause));
            own.history(sex).years().forEach(year -> analyst.measureExpectancy(sex, year));
            analyst.measureRatios(evidence.ratios(sex));
        }
        return new Analysis(
                own.population(),
                revisions,
                analyst.improvement,
                analyst.adjustedRates,
                analyst.expectancies,
                analyst.ratios);
    }

    static List<HeatMap> heatMaps(Experience experience) {
        List<HeatMap> maps = new ArrayList<>();
        for (Sex sex : experience.sexes()) {
            for (String cause : experience.causes()) {
                WINDOWS.forEach(window -> maps.add(HeatMap.of(experience.history(sex, cause), cause, window)));
            }
        }
        return maps;
    }

    private void measureBands(History history, String cause) {
        if (history.isEmpty()) {
            return;
        }
        Sex sex = history.sex();
        int lastYear = history.last().year();
        StandardPopulation standard = StandardPopulation.of(evidence.own(), sex, cause, lastYear);
        for (Ages band : BANDS) {
            List<YearRate> rates = standard.adjustedRates(history, band);
            if (rates.isEmpty()) {
                continue;
            }
            adjustedRates.add(new Analysis.AdjustedRates(
                    sex,
                    cause,
                    band,
                    rates.stream().map(YearRate::year).toList(),
                    rates.stream().map(YearRate::rate).toList()));
            // A short history gives one rate, over the years that it has.
            WINDOWS.stream()
                    .map(window -> new Years(Math.max(rates.get(0).year(), lastYear - window), lastYear))
                    .distinct()
                    .filter(span -> rates.stream()
                                    .filter(rate -> span.contains(rate.year()))
                                    .count()
                            >= 2)
                    .forEach(span -> improvement.addAll(BandImprovement.of(
                            evidence.own(), sex, cause, List.of(band), span, BandImprovement.Method.USUAL)));
        }
    }

    private void measureExpectancy(Sex sex, ObservedYear year) {
        DeathProbabilities rates;
        try {
            rates = new Kannisto(year).observed(Infancy.USUAL);
        } catch (MissingDataException | CalculationException tooFewAgesOrDeaths) {
            return;
        }
        LifeTable table = new LifeTable(rates, Infancy.USUAL);
        EXPECTANCY_AGES.stream()
                .filter(age -> age >= rates.firstAge())
                .forEach(
                        age -> expectancies.add(new Analysis.Expectancy(sex, year.year(), age, table.expectancy(age))));
    }

    private void measureRatios(RatioHistory history) {
        if (history.cells().isEmpty()) {
            return;
        }
        history.calendarYears().forEach(year -> addRatio(history, Ages.from(0), new Years(year, year)));
        List<Integer> latest = history.latest(RATIO_YEARS, YearWeights.EQUAL).calendarYears();
        Years span = new Years(latest.get(0), latest.get(latest.size() - 1));
        addRatio(history, Ages.parse("50-89"), span);
        fiveYearBands(history.keeping(year -> year == span.last())).forEach(band -> addRatio(history, band, span));
    }

    /** The year's groups, joined up to multiples of five where they are finer. */
    private static List<Ages> fiveYearBands(RatioHistory oneYear) {
        List<Ages> bands = new ArrayList<>();
        for (RatioCell cell : oneYear.cells()) {
            Ages ages = cell.ages();
            if (!bands.isEmpty() && bands.get(bands.size() - 1).first() / 5 == ages.last() / 5) {
                ages = new Ages(bands.remove(bands.size() - 1).first(), ages.last());
            }
            bands.add(ages);
        }
        return bands;
    }

    private void addRatio(RatioHistory history, Ages band, Years span) {
        BandRatio.of(history, band, span, Credibility.USUAL).ifPresent(ratios::add);
    }
}
