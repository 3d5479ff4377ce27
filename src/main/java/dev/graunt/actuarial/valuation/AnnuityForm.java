package dev.graunt.actuarial.valuation;

import dev.graunt.actuarial.CalculationException;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * How an annuity of 1 a year is paid.
 *
 * @param perYear the instalments in a year; of no account where the timing is continuous
 * @param deferred the years before the first of them, which the annuitant must survive
 * @param certain the years, from then, that are paid whether the annuitant lives or not
 * @param toAge the exact age at which it ends; null for life
 */
public record AnnuityForm(
        int perYear,
        Timing timing,
        int deferred,
        int certain,
        @Nullable Integer toAge) {
    /** Once a year, in advance, for life. */
    public static final AnnuityForm YEARLY_DUE = new AnnuityForm(1, Timing.ADVANCE, 0, 0, null);

    private static final int MOST_INSTALMENTS = 366;

    /** When in its period each instalment falls. */
    public enum Timing {
        ADVANCE,
        ARREARS,
        CONTINUOUS
    }

    /**
     * What a year's instalments are worth at its start.
     *
     * @param lostByDeath the part that someone who dies at a uniform moment of the year does not receive
     */
    private record YearsPay(double whole, double lostByDeath) {}

    public AnnuityForm {
        if (perYear < 1 || perYear > MOST_INSTALMENTS) {
            throw new IllegalArgumentException("give from 1 to " + MOST_INSTALMENTS + " instalments a year");
        }
        if (deferred < 0 || deferred > Ages.OLDEST || certain < 0 || certain > Ages.OLDEST) {
            throw new IllegalArgumentException("years deferred and years certain run from 0 to " + Ages.OLDEST);
        }
    }

    /** The present value, for someone of the table's first age: Σ v(t)·ₜp ÷ instalments a year. */
    public double value(DeathProbabilities life, Interest interest) {
        if (toAge != null && toAge < life.firstAge()) {
            throw new CalculationException("an annuity from age " + life.firstAge() + " cannot end at " + toAge);
        }
        Survival survival = new Survival(life);
        int end = Math.max(survival.span(), deferred + certain);
        if (toAge != null) {
            end = Math.min(end, toAge - life.firstAge());
        }
        double value = 0;
        double discount = 1;
        for (int k = 0; k < end; k++) {
            YearsPay pay = yearsPay(interest.inYear(k));
            if (k >= deferred + certain) {
                double dying = survival.after(k) - survival.after(k + 1);
                value += discount * (survival.after(k) * pay.whole() - dying * pay.lostByDeath());
            } else if (k >= deferred) {
                value += discount * survival.after(deferred) * pay.whole();
            }
            discount /= 1 + interest.inYear(k);
        }
        return value;
    }

    private YearsPay yearsPay(double rate) {
        double delta = FastMath.log1p(rate);
        if (timing == Timing.CONTINUOUS) {
            // ∫ vˢ ds and ∫ s·vˢ ds over the year. Near zero interest, their series lose fewer digits.
            if (Math.abs(delta) < 1e-5) {
                return new YearsPay(1 - delta / 2, 0.5 - delta / 3);
            }
            double whole = -FastMath.expm1(-delta) / delta;
            return new YearsPay(whole, (whole - 1 / (1 + rate)) / delta);
        }
        double whole = 0;
        double lost = 0;
        for (int instalment = 0; instalment < perYear; instalment++) {
            double s = (timing == Timing.ADVANCE ? instalment : instalment + 1.0) / perYear;
            double worth = FastMath.exp(-delta * s) / perYear;
            whole += worth;
            lost += s * worth;
        }
        return new YearsPay(whole, lost);
    }
}
