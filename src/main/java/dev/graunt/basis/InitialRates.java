package dev.graunt.basis;

import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.experience.History;
import dev.graunt.actuarial.experience.YearWeights;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.improvement.SmoothedImprovement;
import dev.graunt.actuarial.projection.Schedule;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The improvement rates that a projection starts from. */
public sealed interface InitialRates {
    /** The rates by age, for the history's sex. */
    IntToDoubleFunction byAge(History history, int lastDataYear, YearWeights weights);

    /** Rates that the basis states. */
    record Stated(Schedule rates) implements InitialRates {
        @Override
        public IntToDoubleFunction byAge(History history, int lastDataYear, YearWeights weights) {
            return age -> rates.at(history.sex(), age);
        }
    }

    /** The population's own, over a window of this many yearly changes. */
    record Observed(int window) implements InitialRates {
        @Override
        public IntToDoubleFunction byAge(History history, int lastDataYear, YearWeights weights) {
            Years span = Years.window(window, lastDataYear);
            // A year of weight 0 is left out on purpose, so the data need not reach back to it.
            int start = IntStream.rangeClosed(span.first(), span.last())
                    .filter(year -> weights.of(year) > 0)
                    .findFirst()
                    .orElse(span.first());
            if (history.through(start).isEmpty()) {
                throw new MissingDataException("a window of " + window + " needs " + history.sex() + " data back to "
                        + start + (history.isEmpty() ? "" : ", and they cover " + history.span()));
            }
            return SmoothedImprovement.of(history, span, weights)::at;
        }
    }
}
