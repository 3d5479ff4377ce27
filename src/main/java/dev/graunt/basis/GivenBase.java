package dev.graunt.basis;

import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import java.util.Map;

/** A table that someone has published, and the year that it stands for. */
public record GivenBase(int year, Map<Sex, DeathProbabilities> rates) implements BaseMethod {
    public GivenBase {
        rates = Map.copyOf(rates);
    }
}
