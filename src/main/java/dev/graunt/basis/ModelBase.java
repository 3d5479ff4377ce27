package dev.graunt.basis;

import dev.graunt.actuarial.lifetable.Infancy;
import dev.graunt.actuarial.lifetable.Kannisto;
import dev.graunt.actuarial.model.Fit;
import dev.graunt.actuarial.model.JumpOff;
import dev.graunt.actuarial.projection.BaseRates;

/** The last data year's rates at a model's ages, closed with Kannisto's curve. */
public record ModelBase(JumpOff jumpOff) implements BaseMethod {
    BaseRates rates(Fit fit) {
        return new BaseRates(
                new Kannisto(fit.lastYear(jumpOff)).observed(Infancy.USUAL),
                fit.data().lastYear());
    }
}
