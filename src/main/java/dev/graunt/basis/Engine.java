package dev.graunt.basis;

import dev.graunt.actuarial.CalculationException;
import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.experience.History;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.projection.BaseRates;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.actuarial.ratio.RatioCurve;
import dev.graunt.actuarial.ratio.RatioHistory;
import dev.graunt.trigger.BuiltTable;
import dev.graunt.trigger.Evidence;
import dev.graunt.trigger.Provenance;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Builds a basis's table. The same engine version gives the same table from the same inputs, on any machine. */
public final class Engine {
    /** Rises whenever any result changes. A test of known hashes forces that. */
    public static final int VERSION = 1;

    /** Long enough to follow a child born 75 years after the base year to age 120. */
    private static final int USUAL_HORIZON = 195;

    private final Basis basis;
    private final Evidence evidence;

    private Engine(Basis basis, Evidence evidence) {
        this.basis = basis;
        this.evidence = evidence;
    }

    /**
     * Builds the table.
     *
     * @param referenceTable the table that the basis is built on, if it names one and that exists
     * @throws MissingDataException if more data would let it be built
     * @throws CalculationException if it cannot be built from these data
     */
    public static BuiltTable build(Basis basis, Evidence evidence, @Nullable MortalityTable referenceTable) {
        Engine engine = new Engine(basis, evidence);
        if (basis.base() instanceof RatioBase ratio) {
            if (referenceTable == null) {
                throw new MissingDataException(
                        "its reference table '" + ratio.referenceTable() + "' has not been published");
            }
            return engine.fromRatios(ratio, referenceTable);
        }
        return engine.fromExperience((ExperienceBase) basis.base());
    }

    private BuiltTable fromExperience(ExperienceBase base) {
        List<Integer> pooled = latestYears(
                base.years(), "deaths and exposures", sex -> history(sex).calendarYears());
        Provenance provenance = new Provenance(pooled.get(pooled.size() - 1), pooled, Map.of());
        Map<Sex, BaseRates> rates = new EnumMap<>(Sex.class);
        for (Sex sex : basis.sexes()) {
            rates.put(sex, base.rates(history(sex).keeping(pooled::contains), basis.yearWeights()));
        }
        return new BuiltTable(projected(rates, provenance.lastDataYear()), provenance);
    }

    private BuiltTable fromRatios(RatioBase base, MortalityTable reference) {
        if (!reference.sexes().containsAll(basis.sexes())) {
            throw new CalculationException(
                    "the reference table has " + reference.sexes() + ", and this basis needs " + basis.sexes());
        }
        String wanted = evidence.own()
                .reference()
                .map(other -> "ratios, or deaths and exposures that '" + other + "' also has")
                .orElse("ratios (it names no reference population to measure them against)");
        List<Integer> pooled =
                latestYears(base.years(), wanted, sex -> evidence.ratios(sex).calendarYears());
        Map<Sex, RatioCurve> curves = new EnumMap<>(Sex.class);
        for (Sex sex : basis.sexes()) {
            RatioHistory cells = evidence.ratios(sex).keeping(pooled::contains);
            curves.put(sex, RatioCurve.of(cells, basis.yearWeights(), base.curve()));
        }
        Provenance provenance = new Provenance(pooled.get(pooled.size() - 1), pooled, curves);
        MortalityTable multiplied = multiplied(reference, curves);
        if (basis.improvement() == null) {
            return new BuiltTable(multiplied, provenance);
        }
        int baseYear = multiplied.years().first();
        Map<Sex, BaseRates> rates = new EnumMap<>(Sex.class);
        basis.sexes().forEach(sex -> rates.put(sex, new BaseRates(multiplied.period(sex, baseYear), baseYear)));
        return new BuiltTable(projected(rates, provenance.lastDataYear()), provenance);
    }

    private MortalityTable multiplied(MortalityTable reference, Map<Sex, RatioCurve> curves) {
        int firstAge = reference.firstAge();
        Map<Sex, MortalityTable.Rates> rates = new EnumMap<>(Sex.class);
        for (Map.Entry<Sex, RatioCurve> entry : curves.entrySet()) {
            RatioCurve curve = entry.getValue();
            firstAge = Math.max(firstAge, curve.firstAge());
            rates.put(entry.getKey(), (age, year) -> curve.apply(age, reference.q(entry.getKey(), age, year)));
        }
        Years years = reference.years();
        Integer horizon = basis.horizon();
        if (horizon != null) {
            years = new Years(years.first(), Math.min(years.last(), years.first() + horizon));
        }
        return new MortalityTable(firstAge, years, rates);
    }

    private MortalityTable projected(Map<Sex, BaseRates> bases, int lastDataYear) {
        ImprovementMethod improvement = Objects.requireNonNull(basis.improvement());
        int baseYear =
                bases.values().stream().mapToInt(BaseRates::baseYear).max().orElseThrow();
        int firstAge = bases.values().stream()
                .mapToInt(base -> base.rates().firstAge())
                .max()
                .orElseThrow();
        Years years = new Years(baseYear, baseYear + Objects.requireNonNullElse(basis.horizon(), USUAL_HORIZON));
        Map<Sex, MortalityTable.Rates> rates = new EnumMap<>(Sex.class);
        bases.forEach((sex, base) -> {
            History history = history(sex).through(lastDataYear);
            rates.put(sex, base.projected(improvement.scale(history, lastDataYear, basis.yearWeights()), years));
        });
        return new MortalityTable(firstAge, years, rates);
    }

    private History history(Sex sex) {
        return evidence.own().history(sex).weighted(basis.yearWeights());
    }

    /** The latest years that have weight, and data for every sex of the table. */
    private List<Integer> latestYears(int count, String wanted, Function<Sex, List<Integer>> yearsOf) {
        List<List<Integer>> bySex = basis.sexes().stream().map(yearsOf).toList();
        List<Integer> shared = bySex.get(0).stream()
                .filter(year -> basis.yearWeights().of(year) > 0)
                .filter(year -> bySex.stream().allMatch(years -> years.contains(year)))
                .toList();
        if (shared.size() < count) {
            List<Sex> present = evidence.own().sexes();
            boolean otherSexes = !present.isEmpty() && !present.containsAll(basis.sexes());
            throw new MissingDataException("the base pools " + count + (count == 1 ? " year" : " years") + ", and '"
                    + evidence.own().population() + "' has " + shared.size() + " with " + wanted + " for "
                    + basis.sexes().stream().map(Sex::toString).collect(Collectors.joining(" and "))
                    + (otherSexes ? "; for a table of the sexes that it has, set 'sexes: " + present + "'" : ""));
        }
        return shared.subList(shared.size() - count, shared.size());
    }
}
