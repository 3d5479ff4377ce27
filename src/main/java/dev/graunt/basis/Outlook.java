package dev.graunt.basis;

import dev.graunt.actuarial.CalculationException;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.actuarial.projection.Overlay;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What becomes of a table's rates after its base year.
 *
 * @param improvement null for a sub-population's table that follows its reference
 * @param staticAt for a static table, the year whose projected rates stand in every year; null for a generational one
 */
public record Outlook(
        @Nullable ImprovementMethod improvement, @Nullable Integer staticAt, List<Overlay> overlays) {
    public Outlook {
        overlays = List.copyOf(overlays);
    }

    public Outlook withoutOverlays() {
        return new Outlook(improvement, staticAt, List.of());
    }

    public Outlook generational() {
        return new Outlook(improvement, null, overlays);
    }

    boolean needsExperience() {
        return improvement != null && improvement.needsExperience();
    }

    /** The table of these projected rates: made static if it is to be, and then overlaid. */
    MortalityTable table(int firstAge, Years years, Map<Sex, MortalityTable.Rates> projected) {
        if (staticAt != null && !years.contains(staticAt)) {
            throw new CalculationException(
                    "improvement.static-at: " + staticAt + " is outside the table's years; give one in " + years);
        }
        Map<Sex, MortalityTable.Rates> finished = new EnumMap<>(Sex.class);
        projected.forEach((sex, generational) -> {
            Integer frozen = staticAt;
            MortalityTable.Rates rates = frozen == null ? generational : (age, year) -> generational.q(age, frozen);
            for (Overlay overlay : overlays) {
                rates = overlay.over(rates, sex);
            }
            finished.put(sex, rates);
        });
        return new MortalityTable(firstAge, years, finished);
    }
}
