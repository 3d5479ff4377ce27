package dev.graunt.basis;

import dev.graunt.actuarial.CalculationException;
import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.lifetable.PeriodTables;
import dev.graunt.actuarial.projection.BaseRates;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.actuarial.ratio.RatioCurve;
import dev.graunt.actuarial.ratio.RatioHistory;
import dev.graunt.trigger.BuiltTable;
import dev.graunt.trigger.Evidence;
import dev.graunt.trigger.Provenance;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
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
    private final Outlook outlook;
    private final Evidence evidence;
    private final Set<String> notes = new LinkedHashSet<>();

    private Engine(Basis basis, Outlook outlook, Evidence evidence) {
        this.basis = basis;
        this.outlook = outlook;
        this.evidence = evidence;
    }

    /**
     * Builds the basis's main table.
     *
     * @param referenceTable the table that the basis is built on, if it names one and that exists
     * @throws MissingDataException if more data would let it be built
     * @throws CalculationException if it cannot be built from these data
     */
    public static BuiltTable build(Basis basis, Evidence evidence, @Nullable MortalityTable referenceTable) {
        return build(basis, basis.outlook(), evidence, referenceTable);
    }

    /** The same under another outlook, such as a variant's. */
    public static BuiltTable build(
            Basis basis, Outlook outlook, Evidence evidence, @Nullable MortalityTable referenceTable) {
        Engine engine = new Engine(basis, outlook, evidence);
        if (basis.base() instanceof RatioBase ratio) {
            if (referenceTable == null) {
                throw new MissingDataException(
                        "its reference table '" + ratio.referenceTable() + "' has not been published");
            }
            return engine.fromRatios(ratio, referenceTable);
        }
        if (basis.base() instanceof GivenBase given) {
            return engine.fromGiven(given);
        }
        if (basis.base() instanceof ModelBase model) {
            return engine.fromModel(model);
        }
        if (basis.base() instanceof TrendBase trend) {
            return engine.fromTrend(trend);
        }
        return engine.fromExperience((ExperienceBase) basis.base());
    }

    private BuiltTable fromExperience(ExperienceBase base) {
        List<Integer> pooled = latestYears(base.years(), List.of(SeriesKey.ALL_CAUSES));
        Past past = pastThrough(pooled);
        MortalityTable table = projected(
                sex -> base.rates(past.history(sex, SeriesKey.ALL_CAUSES).keeping(pooled::contains), past.weights()),
                past);
        return built(table, past, pooled, Map.of());
    }

    private BuiltTable fromTrend(TrendBase base) {
        List<String> causes = improvement().causes(evidence.own());
        List<Integer> fitted = latestYears(base.weights().size(), causes);
        Past past = pastThrough(fitted);
        PeriodTables start = base.rates(past, basis.sexes(), causes);
        notes.addAll(start.notes());
        MortalityTable table = projected(sex -> new BaseRates(start.of(sex), past.lastDataYear()), past);
        // The end of a line is about as sure as the mean of the last quarter of its years.
        return built(table, past, fitted.subList(fitted.size() * 3 / 4, fitted.size()), Map.of());
    }

    private BuiltTable fromModel(ModelBase base) {
        List<Integer> last = latestYears(1, List.of(SeriesKey.ALL_CAUSES));
        Past past = pastThrough(last);
        ModelImprovement model = (ModelImprovement) improvement();
        return built(projected(sex -> base.rates(model.fit(past, sex)), past), past, last, Map.of());
    }

    private BuiltTable fromGiven(GivenBase base) {
        Past past = pastThrough(
                outlook.needsExperience() ? latestYears(1, List.of(SeriesKey.ALL_CAUSES)) : List.of(base.year()));
        MortalityTable table = projected(
                sex -> new BaseRates(Objects.requireNonNull(base.rates().get(sex)), base.year()), past);
        return built(table, past, List.of(), Map.of());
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
        List<Integer> pooled = latestYears(
                base.years(),
                wanted,
                basis.sexes().stream()
                        .map(sex -> evidence.ratios(sex).calendarYears())
                        .toList());
        Map<Sex, RatioCurve> curves = new EnumMap<>(Sex.class);
        for (Sex sex : basis.sexes()) {
            RatioHistory cells = evidence.ratios(sex).keeping(pooled::contains);
            curves.put(sex, RatioCurve.of(cells, basis.yearWeights(), base.curve()));
        }
        Past past = pastThrough(pooled);
        return built(multiplied(reference, curves, past), past, pooled, curves);
    }

    private MortalityTable multiplied(MortalityTable reference, Map<Sex, RatioCurve> curves, Past past) {
        int firstAge = Math.max(
                reference.firstAge(),
                curves.values().stream().mapToInt(RatioCurve::firstAge).max().orElseThrow());
        Map<Sex, MortalityTable.Rates> rates = new EnumMap<>(Sex.class);
        curves.forEach((sex, curve) -> rates.put(sex, (age, year) -> curve.apply(age, reference.q(sex, age, year))));
        int baseYear = reference.years().first();
        if (outlook.improvement() != null) {
            MortalityTable start = new MortalityTable(firstAge, new Years(baseYear, baseYear), rates);
            return projected(sex -> new BaseRates(start.period(sex, baseYear), baseYear), past);
        }
        Integer horizon = basis.horizon();
        int lastYear = reference.years().last();
        return outlook.table(
                firstAge,
                new Years(baseYear, horizon == null ? lastYear : Math.min(lastYear, baseYear + horizon)),
                rates);
    }

    private MortalityTable projected(Function<Sex, BaseRates> baseOf, Past past) {
        Map<Sex, BaseRates> start = new EnumMap<>(Sex.class);
        basis.sexes().forEach(sex -> start.put(sex, baseOf.apply(sex)));
        int baseYear =
                start.values().stream().mapToInt(BaseRates::baseYear).max().orElseThrow();
        int firstAge = start.values().stream()
                .mapToInt(base -> base.rates().firstAge())
                .max()
                .orElseThrow();
        Years years = new Years(baseYear, baseYear + Objects.requireNonNullElse(basis.horizon(), USUAL_HORIZON));
        MortalityTable table = outlook.table(firstAge, years, improvement().project(start, past, years, notes::add));
        // Nobody chose a model's rates, so nobody may have looked at them; and a first table has no review.
        if (improvement() instanceof ModelImprovement && outlook.overlays().isEmpty()) {
            Plausibility.firstDoubt(table, table)
                    .ifPresent(doubt -> notes.add("the model's table is implausible: " + doubt));
        }
        return table;
    }

    private ImprovementMethod improvement() {
        return Objects.requireNonNull(outlook.improvement());
    }

    private Past pastThrough(List<Integer> years) {
        return new Past(evidence.own(), years.get(years.size() - 1), basis.yearWeights());
    }

    private BuiltTable built(MortalityTable table, Past past, List<Integer> pooled, Map<Sex, RatioCurve> ratios) {
        return new BuiltTable(table, new Provenance(past.lastDataYear(), pooled, ratios, List.copyOf(notes)));
    }

    private List<Integer> latestYears(int count, List<String> causes) {
        return latestYears(
                count,
                causes.contains(SeriesKey.ALL_CAUSES) ? "deaths and exposures" : "every cause",
                basis.sexes().stream()
                        .flatMap(sex -> causes.stream()
                                .map(cause -> evidence.own().history(sex, cause).calendarYears()))
                        .toList());
    }

    /** The latest years that have weight, and are in every list. */
    private List<Integer> latestYears(int count, String wanted, List<List<Integer>> lists) {
        List<Integer> shared = lists.get(0).stream()
                .filter(year -> basis.yearWeights().of(year) > 0)
                .filter(year -> lists.stream().allMatch(years -> years.contains(year)))
                .toList();
        if (shared.size() < count) {
            List<Sex> present = evidence.own().sexes();
            boolean otherSexes = !present.isEmpty() && !present.containsAll(basis.sexes());
            throw new MissingDataException("the basis needs " + count + (count == 1 ? " year" : " years") + ", and '"
                    + evidence.own().population() + "' has " + shared.size() + " with " + wanted + " for "
                    + basis.sexes().stream().map(Sex::toString).collect(Collectors.joining(" and "))
                    + (otherSexes ? "; for a table of the sexes that it has, set 'sexes: " + present + "'" : ""));
        }
        return shared.subList(shared.size() - count, shared.size());
    }
}
