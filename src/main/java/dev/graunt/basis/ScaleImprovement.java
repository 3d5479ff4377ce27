package dev.graunt.basis;

import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.projection.BaseRates;
import dev.graunt.actuarial.projection.GivenScale;
import dev.graunt.actuarial.projection.MortalityTable;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** A scale that someone has published, or that the basis states. */
public record ScaleImprovement(Map<Sex, GivenScale> scales) implements ImprovementMethod {
    public ScaleImprovement {
        scales = Map.copyOf(scales);
    }

    @Override
    public Map<Sex, MortalityTable.Rates> project(
            Map<Sex, BaseRates> start, Past past, Years years, Consumer<String> notes) {
        return BaseRates.projected(start, sex -> Objects.requireNonNull(scales.get(sex)), years);
    }

    @Override
    public boolean needsExperience() {
        return false;
    }
}
