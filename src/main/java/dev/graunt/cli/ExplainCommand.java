package dev.graunt.cli;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.explanation.AgeContributions;
import dev.graunt.actuarial.explanation.CauseRemoval;
import dev.graunt.actuarial.explanation.DeathCounts;
import dev.graunt.actuarial.explanation.LongevityGoal;
import dev.graunt.actuarial.improvement.BandImprovement;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import dev.graunt.actuarial.lifetable.Infancy;
import dev.graunt.actuarial.lifetable.LifeTable;
import dev.graunt.actuarial.projection.Timeline;
import dev.graunt.actuarial.valuation.Survival;
import dev.graunt.format.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The analyses that explain longevity. */
@Command(name = "explain", description = "Explains longevity: where it came from, and what more would take.")
final class ExplainCommand {
    private static final int PACE_WINDOW = 15;

    /** What every analysis reads, and where it writes. */
    static class Input {
        @Parameters(paramLabel = "FILE", arity = "0..*", description = "Experience files.")
        List<Path> files = new ArrayList<>();

        @Mixin
        Reading reading;

        @Mixin
        private Rows.Choice output;

        @Mixin
        Terminal terminal;

        Selection selection() {
            return reading.read(files, terminal);
        }

        void write(Rows rows) {
            rows.write(terminal.out(), output.format);
        }
    }

    /** The same, for an analysis that can also read a projected table. */
    static final class Rates extends Input {
        @Option(
                names = "--table",
                paramLabel = "TABLE",
                description = "A table, or its basis file, for the years from its base year on.")
        private @Nullable Path table;

        @Mixin
        private Building building;

        Timeline timeline() {
            return building.timeline(table, reading.readEverySex(files, terminal), Infancy.USUAL, terminal);
        }

        List<Sex> sexes(Timeline timeline) {
            return reading.among(timeline.sexes());
        }
    }

    /** The expected age at death that is aimed at. */
    static final class Goal {
        @Option(names = "--year", required = true, paramLabel = "YEAR", description = "The year of the rates.")
        private int year;

        @Option(names = "--ages", paramLabel = "LIST", description = "The ages reached so far (default: 0).")
        private Numbers ages = Numbers.parse("0");

        @Option(names = "--target", paramLabel = "AGE", description = "The expected age at death (default: 100).")
        private double target = 100;

        LongevityGoal of(Timeline timeline, Sex sex, int age) {
            return new LongevityGoal(timeline.period(sex, year), age, target, timeline.infancy());
        }
    }

    @Command(name = "change", description = "What each age band added to life expectancy between two years.")
    void change(
            @Option(names = "--years", required = true, paramLabel = "A-B", description = "As in 1989-2009.")
                    Years years,
            @Option(
                            names = "--at",
                            defaultValue = "0",
                            paramLabel = "AGE",
                            description = "The age of the life expectancy (default: 0).")
                    int age,
            @Option(
                            names = "--ages",
                            defaultValue = "0,1-14,15-44,45-64,65+",
                            paramLabel = "BANDS",
                            description = "Default: ${DEFAULT-VALUE}.")
                    Bands bands,
            @Mixin Rates input) {
        Timeline timeline = input.timeline();
        List<Ages> reached =
                bands.list().stream().filter(band -> band.last() >= age).toList();
        Rows rows = new Rows("sex,age,years,ages,added");
        for (Sex sex : input.sexes(timeline)) {
            AgeContributions found = AgeContributions.of(
                    timeline.period(sex, years.first()),
                    timeline.period(sex, years.last()),
                    age,
                    reached,
                    timeline.infancy());
            for (int i = 0; i < reached.size(); i++) {
                rows.add(sex, age, years, reached.get(i), found.added().get(i));
            }
            rows.add(sex, age, years, "interaction", found.interaction());
            rows.add(sex, age, years, "total", found.total());
        }
        input.write(rows);
    }

    @Command(
            name = "cut",
            description = "The cut in mortality, and the years of improvement, that reach an age at death.")
    void cut(
            @Mixin Goal goal,
            @Option(
                            names = "--pace",
                            paramLabel = "RATE",
                            description = "The yearly improvement (default: that of the last 15 years).")
                    @Nullable
                    String given,
            @Mixin Rates input) {
        Timeline timeline = input.timeline();
        Rows rows = new Rows("sex,age,year,age_at_death,cut,pace,years").inPercent("cut", "pace");
        for (Sex sex : input.sexes(timeline)) {
            for (int age : goal.ages.list()) {
                LongevityGoal aim = goal.of(timeline, sex, age);
                Double pace = given == null
                        ? recentPace(timeline.past(), sex, age, goal.year)
                        : InputException.at("--pace", () -> Percentages.rate(given));
                rows.add(
                        sex,
                        age,
                        goal.year,
                        aim.ageAtDeath(),
                        aim.cut(),
                        pace,
                        pace == null || pace <= 0 ? null : aim.yearsAt(pace));
            }
        }
        input.write(rows);
    }

    private static @Nullable Double recentPace(Experience past, Sex sex, int age, int year) {
        Years span = Years.window(PACE_WINDOW, year);
        return past.history(sex).in(span).size() < 2
                ? null
                : BandImprovement.of(
                                past,
                                sex,
                                SeriesKey.ALL_CAUSES,
                                List.of(Ages.from(age)),
                                span,
                                BandImprovement.Method.USUAL)
                        .get(0)
                        .improvement();
    }

    @Command(name = "life-span", description = "The life span, in place of 110, that reaches an age at death.")
    void lifeSpan(@Mixin Goal goal, @Mixin Rates input) {
        Timeline timeline = input.timeline();
        Rows rows = new Rows("sex,age,year,age_at_death,life_span");
        for (Sex sex : input.sexes(timeline)) {
            for (int age : goal.ages.list()) {
                LongevityGoal aim = goal.of(timeline, sex, age);
                rows.add(sex, age, goal.year, aim.ageAtDeath(), aim.lifeSpan());
            }
        }
        input.write(rows);
    }

    @Command(
            name = "cause",
            description = "Life expectancy without some causes of death, removed at once or over years.")
    void cause(
            @Option(names = "--remove", required = true, paramLabel = "CAUSE", description = "Once for each cause.")
                    List<String> causes,
            @Option(
                            names = "--year",
                            required = true,
                            paramLabel = "YEAR",
                            description = "Whose shares of deaths hold, and when the removal starts.")
                    int from,
            @Option(
                            names = "--over",
                            defaultValue = "0",
                            paramLabel = "YEARS",
                            description = "How long it takes (default: 0); more needs a --table.")
                    int over,
            @Option(names = "--ages", defaultValue = "0,65", paramLabel = "LIST", description = "Default: 0,65.")
                    Numbers ages,
            @Option(
                            names = "--years",
                            paramLabel = "LIST",
                            description = "The years to show (default: the first and last of the removal).")
                    @Nullable
                    Numbers years,
            @Mixin Rates input) {
        if (over < 0 || (over > 0 && input.table == null)) {
            throw new InputException("--over", "takes 0 or more years, and needs a --table for the years to come");
        }
        Timeline timeline = input.timeline();
        List<Integer> shown =
                years == null ? Stream.of(from, from + over).distinct().toList() : years.list();
        Rows rows = new Rows("measure,sex,age,year,with,without,gain");
        for (Sex sex : input.sexes(timeline)) {
            CauseRemoval removal =
                    new CauseRemoval(CauseRemoval.sharesOf(timeline.past(), sex, causes, from), from, over);
            for (int age : ages.list()) {
                for (int year : shown) {
                    CauseRemoval.Gain period = removal.periodGain(timeline, sex, age, year);
                    rows.add("period", sex, age, year, period.with(), period.without(), period.years());
                    if (input.table != null) {
                        CauseRemoval.Gain cohort = removal.cohortGain(timeline, sex, age, year);
                        rows.add("cohort", sex, age, year, cohort.with(), cohort.without(), cohort.years());
                    }
                }
            }
        }
        input.write(rows);
    }

    @Command(name = "deaths", description = "Deaths by age and cause.")
    void deaths(
            @Option(names = "--years", required = true, paramLabel = "LIST", description = "As in 1979,2009.")
                    Numbers years,
            @Option(
                            names = "--ages",
                            defaultValue = "0-14,15-44,45-64,65-84,85+",
                            paramLabel = "BANDS",
                            description = "Default: ${DEFAULT-VALUE}.")
                    Bands bands,
            @Mixin Input input) {
        Experience experience = input.selection().one();
        Rows rows = new Rows("sex,year,ages,cause,deaths,share_of_band,share_of_all_ages")
                .inPercent("share_of_band", "share_of_all_ages");
        for (Sex sex : experience.sexes()) {
            for (int year : years.list()) {
                for (DeathCounts.Part part : DeathCounts.byAgeAndCause(experience, sex, year, bands.list())) {
                    rows.add(sex, year, part.ages(), part.cause(), part.deaths(), part.share(), part.shareOfAllAges());
                }
            }
        }
        input.write(rows);
    }

    @Command(
            name = "populations",
            description = "Life expectancy and the median age at death, for each population in the files.")
    void populations(
            @Option(names = "--years", required = true, paramLabel = "LIST", description = "As in 1979,2009.")
                    Numbers years,
            @Option(names = "--ages", defaultValue = "65", paramLabel = "LIST", description = "Default: 65.")
                    Numbers ages,
            @Mixin Input input) {
        Selection selection = input.selection();
        Rows rows = new Rows("population,sex,age,year,q,life_expectancy,median_age_at_death,median_of_counted_deaths");
        for (Experience experience : selection.wanted().isEmpty() ? List.of(selection.one()) : selection.wanted()) {
            Timeline timeline = new Timeline(experience, null, Infancy.USUAL);
            for (Sex sex : timeline.sexes()) {
                for (int year : years.list()) {
                    for (int age : ages.list()) {
                        DeathProbabilities life = timeline.period(sex, year).from(age);
                        rows.add(
                                experience.population(),
                                sex,
                                age,
                                year,
                                life.q(age),
                                new LifeTable(life, Infancy.USUAL).expectancy(),
                                new Survival(life).ageReachedBy(0.5),
                                experience
                                        .history(sex)
                                        .year(year)
                                        .flatMap(observed -> DeathCounts.medianAge(observed.within(Ages.from(age))))
                                        .orElse(null));
                    }
                }
            }
        }
        input.write(rows);
    }
}
