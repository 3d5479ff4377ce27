package dev.graunt.format.experience;

import dev.graunt.actuarial.experience.Measure;
import dev.graunt.actuarial.experience.Sex;
import org.jspecify.annotations.Nullable;

/**
 * One figure, as a source's reader understands it.
 *
 * @param population the id that the file gives it; null where it gives none
 */
record Observation(
        @Nullable String population,
        Sex sex,
        Span span,
        AgeLabel ages,
        String cause,
        Measure measure,
        Amount amount,
        boolean provisional) {}
