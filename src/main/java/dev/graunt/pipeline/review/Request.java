package dev.graunt.pipeline.review;

import dev.graunt.basis.review.Cause;
import dev.graunt.platform.audit.Statement;
import org.jspecify.annotations.Nullable;

/**
 * A person's request for a review.
 *
 * @param restores the earlier version that is to be its candidate; null for the latest basis on the latest data
 */
record Request(Cause cause, @Nullable Integer restores) {
    static Request of(Statement why, @Nullable Integer restores) {
        return new Request(
                restores == null
                        ? new Cause(Cause.REQUESTED, why.by() + ": " + why.reason(), why.by())
                        : new Cause(
                                Cause.RESTORATION,
                                why.by() + " asks for version " + restores + " again: " + why.reason(),
                                why.by()),
                restores);
    }
}
