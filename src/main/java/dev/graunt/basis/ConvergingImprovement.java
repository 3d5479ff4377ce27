package dev.graunt.basis;

import dev.graunt.actuarial.experience.History;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.YearWeights;
import dev.graunt.actuarial.projection.Convergence;
import dev.graunt.actuarial.projection.ImprovementScale;
import dev.graunt.actuarial.projection.Schedule;
import dev.graunt.actuarial.projection.Shape;

/** Initial rates that converge to ultimate ones. */
public record ConvergingImprovement(
        InitialRates initial, TableYear holdThrough, Schedule ultimate, TableYear ultimateFrom, Shape shape)
        implements ImprovementMethod {

    @Override
    public ImprovementScale scale(History history, int lastDataYear, YearWeights weights) {
        Sex sex = history.sex();
        return new Convergence(holdThrough.given(lastDataYear), ultimateFrom.given(lastDataYear), shape)
                .between(sex, initial.byAge(history, lastDataYear, weights), age -> ultimate.at(sex, age));
    }
}
