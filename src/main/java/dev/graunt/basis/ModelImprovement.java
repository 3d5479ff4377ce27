package dev.graunt.basis;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.History;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.model.Fit;
import dev.graunt.actuarial.model.ForecastScale;
import dev.graunt.actuarial.model.Model;
import dev.graunt.actuarial.model.ModelData;
import dev.graunt.actuarial.model.ModelOptions;
import dev.graunt.actuarial.projection.BaseRates;
import dev.graunt.actuarial.projection.MortalityTable;
import java.util.Map;
import java.util.function.Consumer;

/**
 * A fitted model's forecast improvement, applied to the basis's own base rates.
 *
 * @param firstYear the first year that is fitted; the last is the last data year
 */
public record ModelImprovement(Model model, Ages ages, TableYear firstYear, ModelOptions options)
        implements ImprovementMethod {
    Fit fit(Past past, Sex sex) {
        History history = past.history(sex, SeriesKey.ALL_CAUSES);
        int from = firstYear.given(past.lastDataYear());
        return model.fit(ModelData.of(history.keeping(year -> year >= from), ages, past.weights()), options);
    }

    @Override
    public Map<Sex, MortalityTable.Rates> project(
            Map<Sex, BaseRates> start, Past past, Years years, Consumer<String> notes) {
        return BaseRates.projected(
                start,
                sex -> {
                    Fit fit = fit(past, sex);
                    fit.notes().forEach(notes);
                    return ForecastScale.of(
                            fit, Math.max(1, years.last() - fit.data().lastYear()));
                },
                years);
    }

    @Override
    public boolean needsExperience() {
        return true;
    }
}
