package dev.graunt.trigger;

import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.ratio.RatioCurve;
import java.util.List;
import java.util.Map;

/**
 * What a table knew when it was built, which a trigger needs in order to test it on what it did not know.
 *
 * @param lastDataYear the last year of experience in it; its base year where it has none
 * @param pooledYears the years pooled into its base rates or ratios
 * @param ratios for a sub-population's table, the ratios built into it
 * @param notes what its method has to tell, such as a fallback that it took
 */
public record Provenance(int lastDataYear, List<Integer> pooledYears, Map<Sex, RatioCurve> ratios, List<String> notes) {
    public Provenance {
        pooledYears = List.copyOf(pooledYears);
        ratios = Map.copyOf(ratios);
        notes = List.copyOf(notes);
    }
}
