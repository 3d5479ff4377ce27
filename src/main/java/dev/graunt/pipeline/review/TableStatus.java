package dev.graunt.pipeline.review;

import dev.graunt.trigger.Findings;
import java.time.LocalDate;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Where a basis and its table stand.
 *
 * @param version the latest one published; 0 while there is none
 * @param effective the day from which that is in effect
 * @param message what it waits for, or why it failed
 * @param findings what its triggers made of the latest revision
 */
public record TableStatus(
        String table,
        String title,
        @Nullable String population,
        int basisVersion,
        int version,
        @Nullable LocalDate effective,
        State state,
        @Nullable String message,
        @Nullable Long openReview,
        Findings findings) {

    /** What came of the last look at it. In every state, the table in force stays. */
    public enum State {
        /** The review stage has not seen its latest basis yet. */
        PENDING,
        /** It lacks data. */
        WAITING,
        /** It cannot be built. */
        FAILED,
        OK;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
