package dev.graunt.actuarial.projection;

import dev.graunt.actuarial.CalculationException;
import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.History;
import dev.graunt.actuarial.experience.ObservedYear;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import dev.graunt.actuarial.lifetable.Infancy;
import dev.graunt.actuarial.lifetable.Kannisto;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Mortality through time: observed until a table's base year, and the table's from then on. A cohort born before the
 * base year needs both. The observed part is no part of the table.
 */
public final class Timeline {
    private record SexYear(Sex sex, int year) {}

    private final Experience past;
    private final @Nullable MortalityTable table;
    private final Infancy infancy;
    private final Map<SexYear, DeathProbabilities> observed = new HashMap<>();

    /**
     * Joins the two.
     *
     * @param past may have no figures
     * @param table null for the past alone
     */
    public Timeline(Experience past, @Nullable MortalityTable table, Infancy infancy) {
        this.past = past;
        this.table = table;
        this.infancy = infancy;
    }

    public List<Sex> sexes() {
        List<Sex> sexes = table != null
                ? table.sexes()
                : past.sexes().stream()
                        .filter(sex -> !past.history(sex).isEmpty())
                        .toList();
        if (sexes.isEmpty()) {
            throw new MissingDataException("no year has both deaths and exposures, or rates, for all causes");
        }
        return sexes;
    }

    public Experience past() {
        return past;
    }

    public Infancy infancy() {
        return infancy;
    }

    /** The rates down one calendar year. */
    public DeathProbabilities period(Sex sex, int year) {
        return table != null && year >= table.years().first() ? table.period(sex, year) : observed(sex, year);
    }

    /** The rates along the diagonal, for those of this age in this year. Past the table's horizon, its rates hold. */
    public DeathProbabilities cohort(Sex sex, int age, int year) {
        if (table != null && year > table.years().last()) {
            throw new CalculationException("the table has no year " + year + "; it holds " + table.years());
        }
        return new DeathProbabilities(age, later -> q(sex, later, year + later - age));
    }

    private double q(Sex sex, int age, int year) {
        return table != null && year >= table.years().first()
                ? table.q(sex, age, Math.min(year, table.years().last()))
                : observed(sex, year).q(age);
    }

    private DeathProbabilities observed(Sex sex, int year) {
        return observed.computeIfAbsent(new SexYear(sex, year), unused -> {
            ObservedYear figures = past.history(sex).year(year).orElseThrow(() -> lacking(sex, year));
            return new Kannisto(figures).observed(infancy);
        });
    }

    private MissingDataException lacking(Sex sex, int year) {
        History history = past.history(sex);
        String known = history.isEmpty()
                ? "give experience files that have it"
                : "those of '" + past.population() + "' cover " + history.span();
        return new MissingDataException("there are no " + sex + " rates for " + year + ": "
                + (table == null ? "" : "the table starts in " + table.years().first() + "; ") + known);
    }
}
