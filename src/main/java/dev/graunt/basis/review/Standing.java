package dev.graunt.basis.review;

import dev.graunt.basis.Basis;
import dev.graunt.trigger.Findings;
import java.time.Instant;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Where a table stands, before it is examined.
 *
 * @param inForce the latest version approved, and the latest of each variant
 * @param madeFrom gives the recipe of the main table in force
 * @param approved the version of the basis that was last approved
 * @param lastDecided when the table was published, or a review of it was last decided
 * @param decided the findings about this table that a decision has already answered
 * @param overruled how a person last overruled the basis's own candidate, if they did
 */
public record Standing(
        Edition inForce,
        Supplier<Recipe> madeFrom,
        Basis approved,
        Instant lastDecided,
        Findings decided,
        @Nullable String overruled) {}
