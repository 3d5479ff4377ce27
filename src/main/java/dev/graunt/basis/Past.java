package dev.graunt.basis;

import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.History;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.YearWeights;
import dev.graunt.actuarial.experience.Years;
import java.util.stream.IntStream;

/** The experience that a table is built on: the years with weight, through its last data year. */
public record Past(Experience experience, int lastDataYear, YearWeights weights) {
    History history(Sex sex, String cause) {
        return experience.history(sex, cause).weighted(weights).through(lastDataYear);
    }

    /** The years of a window of this many changes. The data must reach back to its start. */
    History window(Sex sex, String cause, int changes) {
        Years span = Years.window(changes, lastDataYear);
        History history = history(sex, cause);
        // A year of weight 0 is left out on purpose, so the data need not reach back to it.
        int start = IntStream.rangeClosed(span.first(), span.last())
                .filter(year -> weights.of(year) > 0)
                .findFirst()
                .orElse(span.first());
        if (history.through(start).isEmpty()) {
            throw new MissingDataException("a window of " + changes + " needs " + sex
                    + (cause.equals(SeriesKey.ALL_CAUSES) ? "" : " " + cause) + " data back to " + start
                    + (history.isEmpty() ? "" : ", and they cover " + history.span()));
        }
        return history.in(span);
    }
}
