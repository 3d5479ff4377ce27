package dev.graunt.actuarial.lifetable;

import dev.graunt.actuarial.experience.Sex;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * One year's probabilities of death, for each sex.
 *
 * @param notes where the method had to depart from its rule
 */
public record PeriodTables(Map<Sex, DeathProbabilities> bySex, List<String> notes) {
    public DeathProbabilities of(Sex sex) {
        return Objects.requireNonNull(bySex.get(sex));
    }
}
