package dev.graunt.cli;

import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import dev.graunt.actuarial.lifetable.Infancy;
import dev.graunt.actuarial.lifetable.LifeTable;
import dev.graunt.actuarial.simulation.Question;
import dev.graunt.actuarial.valuation.Annuity;
import dev.graunt.actuarial.valuation.AnnuityForm;
import dev.graunt.actuarial.valuation.Interest;
import dev.graunt.actuarial.valuation.Survival;
import dev.graunt.format.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say what to value, for whom and when. */
@Command
final class Valuation {
    /** What can be valued, and the options that bear on each. */
    enum Wanted {
        PERIOD,
        COHORT,
        PERIOD_MEDIAN,
        COHORT_MEDIAN,
        CURTATE("--along"),
        SURVIVAL("--along", "--to-age"),
        AGE_AT_SURVIVAL("--along", "--share"),
        DEATHS_FROM("--along", "--share"),
        DEATHS_TO("--along", "--share"),
        ANNUITY("--along", "--interest", "--per-year", "--timing", "--deferred", "--certain", "--to-age"),
        INSURANCE("--along", "--interest");

        private final String options;

        Wanted(String... options) {
            this.options = " " + String.join(" ", options) + " ";
        }

        boolean takes(String option) {
            return options.contains(" " + option + " ");
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** The way through a table. */
    enum Along {
        COHORT,
        PERIOD
    }

    private static final double USUAL_MIDDLE = 0.7;

    @Option(
            names = "--measure",
            required = true,
            split = ",",
            paramLabel = "MEASURE",
            description = "Any of ${COMPLETION-CANDIDATES}.")
    private List<Wanted> measures;

    @Option(names = "--ages", required = true, paramLabel = "LIST", description = "As in 0,65,80..85.")
    private Numbers ages;

    @Option(
            names = "--years",
            required = true,
            paramLabel = "LIST",
            description = "The years in which they have those ages.")
    private Numbers years;

    @Option(
            names = "--along",
            paramLabel = "cohort|period",
            description = "The diagonal (default), or one year's rates.")
    private Along along = Along.COHORT;

    @Option(
            names = "--interest",
            paramLabel = "RATES",
            description = "As in 4%% (default), or 10%%:20,5%% for two in turn.")
    private Interest interest = Interest.level(Annuity.USUAL.interest());

    @Option(names = "--per-year", paramLabel = "N", description = "An annuity's instalments (default: 1).")
    private int perYear = 1;

    @Option(names = "--timing", paramLabel = "advance|arrears|continuous", description = "Default: advance.")
    private AnnuityForm.Timing timing = AnnuityForm.Timing.ADVANCE;

    @Option(names = "--deferred", paramLabel = "YEARS", description = "The years before an annuity starts.")
    private int deferred;

    @Option(names = "--certain", paramLabel = "YEARS", description = "The years for which it is then paid in any case.")
    private int certain;

    @Option(names = "--to-age", paramLabel = "AGE", description = "The age to survive to, or at which an annuity ends.")
    private @Nullable Integer toAge;

    @Option(
            names = "--share",
            paramLabel = "SHARE",
            description = "The survival rate (default: 0.5), or the middle share of deaths (default: 70%%).")
    private @Nullable String share;

    @Mixin
    private InfantShare infantShare;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    /** One value that is wanted, with the measure that names it. */
    record Item(Wanted measure, Question question) {}

    Infancy infancy() {
        return infantShare.or(Infancy.USUAL);
    }

    /** By measure, sex, age and year. */
    List<Item> items(List<Sex> sexes) {
        refuseIdleOptions();
        List<Item> items = new ArrayList<>();
        for (Wanted measure : measures) {
            for (Sex sex : sexes) {
                for (int age : ages.list()) {
                    years.list().forEach(year -> items.add(new Item(measure, question(measure, sex, age, year))));
                }
            }
        }
        return items;
    }

    private Question question(Wanted measure, Sex sex, int age, int year) {
        Infancy infancy = infancy();
        if (measure == Wanted.PERIOD) {
            return new Question.PeriodExpectancy(sex, age, year, infancy);
        }
        boolean alongCohort = measure.takes("--along") ? along == Along.COHORT : measure != Wanted.PERIOD_MEDIAN;
        return new Question.OfLife(sex, age, year, alongCohort, life -> value(measure, life, infancy));
    }

    /** An option that is silently ignored would let a value pass for something that it is not. */
    private void refuseIdleOptions() {
        for (CommandLine.Model.OptionSpec given :
                command.commandLine().getParseResult().matchedOptions()) {
            String option = given.longestName();
            List<Wanted> takers = Arrays.stream(Wanted.values())
                    .filter(one -> one.takes(option))
                    .toList();
            if (!takers.isEmpty() && takers.stream().noneMatch(measures::contains)) {
                throw new InputException(option, "applies only to the measures " + Story.list(takers));
            }
        }
    }

    private double value(Wanted measure, DeathProbabilities life, Infancy infancy) {
        Survival survival = new Survival(life);
        return switch (measure) {
            case PERIOD, COHORT -> new LifeTable(life, infancy).expectancy();
            case PERIOD_MEDIAN, COHORT_MEDIAN -> survival.medianYearsLeft();
            case CURTATE -> survival.curtateExpectancy();
            case SURVIVAL ->
                survival.to(Optional.ofNullable(toAge)
                        .orElseThrow(() -> new InputException("--to-age", "is needed for survival")));
            case AGE_AT_SURVIVAL -> survival.ageReachedBy(shareOr(0.5));
            case DEATHS_FROM -> survival.startOfMiddle(shareOr(USUAL_MIDDLE));
            case DEATHS_TO -> survival.endOfMiddle(shareOr(USUAL_MIDDLE));
            case ANNUITY ->
                InputException.at("the annuity", () -> new AnnuityForm(perYear, timing, deferred, certain, toAge))
                        .value(life, interest);
            case INSURANCE -> survival.insurance(interest);
        };
    }

    private double shareOr(double usual) {
        String text = share;
        return text == null ? usual : InputException.at("--share", () -> Percentages.share(text));
    }
}
