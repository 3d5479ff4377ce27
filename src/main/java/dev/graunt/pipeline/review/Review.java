package dev.graunt.pipeline.review;

import dev.graunt.actuarial.valuation.Headline;
import dev.graunt.actuarial.valuation.Movement;
import dev.graunt.basis.review.Cause;
import dev.graunt.trigger.Finding;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Why a table is in question, the one candidate to replace it, and the decision. The data of the review events.
 *
 * @param triggers the kinds of its causes
 * @param impact the largest relative change in the annuity over the sexes, as a size
 * @param inForce the version that the candidate is compared with
 * @param change why each headline value moves, by cause and by age
 * @param barred those who may not approve it, because they made or asked for the change
 * @param objections why the basis's own rule does not approve it
 * @param decision null while it is open, and if it was superseded
 * @param supersededBy the review that took its place, if one did
 */
public record Review(
        long review,
        String table,
        Status status,
        List<String> triggers,
        @Nullable Double impact,
        int inForce,
        Instant opened,
        List<Cause> causes,
        List<Finding> findings,
        Candidate candidate,
        List<Movement> change,
        List<String> objections,
        List<String> barred,
        @Nullable Decision decision,
        @Nullable Long supersededBy) {

    /** Where a review stands. Only an open one can change. */
    public enum Status {
        OPEN,
        APPROVED,
        REJECTED,
        SUPERSEDED;

        public static Status parse(String label) {
            return Arrays.stream(values())
                    .filter(status -> status.toString().equals(label))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException(
                            "'" + label + "' is not a status; use one of " + Arrays.toString(values())));
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * The table that approval would publish.
     *
     * @param restores the earlier version that it is, if it is one
     * @param notes what its method has to tell
     */
    public record Candidate(
            String sha256,
            Lineage lineage,
            Headline headline,
            List<Variant> variants,
            @Nullable Integer restores,
            List<String> notes) {}

    /** A table that would be published with it. */
    public record Variant(String table, String sha256, Headline headline) {}

    /**
     * Who decided, and why.
     *
     * @param automatic whether the basis's own rule decided
     * @param published the version that it published; null if rejected, or if the candidate was the table in force
     * @param effective the day from which what it published is in effect; null if it published nothing
     */
    public record Decision(
            String by,
            boolean automatic,
            String reason,
            Instant at,
            @Nullable Integer published,
            @Nullable LocalDate effective) {}
}
