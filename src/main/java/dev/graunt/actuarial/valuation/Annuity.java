package dev.graunt.actuarial.valuation;

import dev.graunt.actuarial.lifetable.DeathProbabilities;

/**
 * A life annuity of 1 a year, paid yearly in advance.
 *
 * @param age the annuitant's age at the first payment
 */
public record Annuity(int age, double interest) {
    /** "The annuity at 65", by which a change of table is measured unless a basis says otherwise. */
    public static final Annuity USUAL = new Annuity(65, 0.04);

    /** ä = Σ vᵏ·ₖp, where v = 1 ÷ (1 + interest). */
    public double value(DeathProbabilities life) {
        return AnnuityForm.YEARLY_DUE.value(life.from(age), Interest.level(interest));
    }
}
