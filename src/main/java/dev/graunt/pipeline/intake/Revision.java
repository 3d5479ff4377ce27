package dev.graunt.pipeline.intake;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A numbered state of a population's experience. The data of {@code graunt.experience.revised.v1}.
 *
 * @param release the number of the release that made it
 * @param withdrawal whether it was made by taking that release back
 * @param years those in which anything changed
 * @param added figures for ages that had none
 * @param replaced earlier figures that no longer stand
 */
public record Revision(
        String population,
        int revision,
        @Nullable String reference,
        long release,
        boolean withdrawal,
        List<Integer> years,
        int added,
        int replaced,
        Instant made) {}
