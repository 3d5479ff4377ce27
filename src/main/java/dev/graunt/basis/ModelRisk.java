package dev.graunt.basis;

import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.History;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.YearWeights;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import dev.graunt.actuarial.lifetable.Infancy;
import dev.graunt.actuarial.model.Fit;
import dev.graunt.actuarial.model.Model;
import dev.graunt.actuarial.model.ModelData;
import dev.graunt.actuarial.model.ModelOptions;
import dev.graunt.actuarial.projection.BaseRates;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.actuarial.simulation.Disturbance;
import dev.graunt.actuarial.simulation.ModelDisturbance;
import dev.graunt.actuarial.simulation.Question;
import dev.graunt.actuarial.simulation.Scenarios;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Sets models side by side on one sex's data, as Table 6 of Lu and Wong (2011) does. Each projects the same base rates,
 * those of the last year, so that only the forecasts differ.
 *
 * @param heldOut the last years, which a second fit leaves out and is then tested on
 * @param annuity values the cohort that has this age in the year after the last
 */
public record ModelRisk(
        Experience experience,
        Sex sex,
        Ages ages,
        Years years,
        YearWeights weights,
        int heldOut,
        int age,
        ToDoubleFunction<DeathProbabilities> annuity) {

    private static final int SCENARIOS = 2000;

    /**
     * What one model makes of the data.
     *
     * @param outOfSample the root mean square of ln(observed ÷ forecast m) in the years held out, weighted by deaths
     * @param interval the annuity's 2.5th and 97.5th percentiles; empty for a model with no forecast errors
     * @param doubt why its table is implausible, if it is
     */
    public record Result(Fit fit, double outOfSample, double annuity, List<Double> interval, Optional<String> doubt) {}

    public Result of(Model model) {
        ModelImprovement improvement =
                new ModelImprovement(model, ages, new TableYear.Fixed(years.first()), ModelOptions.USUAL);
        History history = experience.history(sex).weighted(weights).in(years);
        Past past = new Past(experience, history.last().year(), weights);
        if (history.through(past.lastDataYear() - heldOut).size() < ModelData.FEWEST_YEARS) {
            throw new MissingDataException("holding out the last " + heldOut + " years leaves fewer than "
                    + ModelData.FEWEST_YEARS + " to fit; hold out fewer, or give more years");
        }
        int year = past.lastDataYear() + 1;
        Years horizon = new Years(past.lastDataYear(), year + Math.max(0, DeathProbabilities.LAST_AGE - age));
        BaseRates base = new ExperienceBase(1, Infancy.USUAL).rates(history.latest(1), weights);
        MortalityTable table = new MortalityTable(
                base.rates().firstAge(), horizon, improvement.project(Map.of(sex, base), past, horizon, note -> {}));
        Fit fit = improvement.fit(past, sex);
        List<Double> interval = List.of();
        if (model != Model.WHITTAKER_HENDERSON) {
            Disturbance errors = ModelDisturbance.of(Map.of(sex, fit), horizon.last() - horizon.first());
            interval = new Scenarios(table, past.lastDataYear(), errors, 1, SCENARIOS)
                    .percentiles(
                            List.of(new Question.OfLife(sex, age, year, true, annuity)), List.of(2.5, 97.5), done -> {})
                    .get(0);
        }
        Fit earlier = improvement.fit(new Past(experience, past.lastDataYear() - heldOut, weights), sex);
        return new Result(
                fit,
                earlier.missOn(history),
                annuity.applyAsDouble(table.cohort(sex, age, year)),
                interval,
                Plausibility.firstDoubt(table, table));
    }
}
