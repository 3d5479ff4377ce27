package dev.graunt.actuarial.lifetable;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Figure;
import dev.graunt.actuarial.experience.ObservedYear;
import dev.graunt.actuarial.experience.Sex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** The ways in which a year's central rates become probabilities of death. */
public enum LifeTableMethod {
    /** See {@link Kannisto}. */
    KANNISTO,
    /** See {@link Study120}. */
    SSA_STUDY_120;

    public static LifeTableMethod parse(String label) {
        return Arrays.stream(values())
                .filter(method -> method.toString().equalsIgnoreCase(label))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "'" + label + "' is not a life table method; use one of " + Arrays.toString(values())));
    }

    /** The share f of the first year that the method's authors take an infant who dies to lose. */
    public Infancy usualInfancy() {
        return this == KANNISTO ? Infancy.USUAL : new Infancy(0.875);
    }

    /** The year in the groups that the method works in. */
    public ObservedYear grouped(ObservedYear year) {
        return this == KANNISTO ? year : year.filling(Study120.GROUPS);
    }

    /**
     * Builds the sexes' tables together, since Study 120 holds the female one under the male.
     *
     * @param exposure a sex's exposure as it was reported, which may be by finer ages than its rates; or none
     */
    public PeriodTables build(
            Map<Sex, ObservedYear> year, Function<Sex, List<Figure.Stated>> exposure, Infancy infancy) {
        Map<Sex, DeathProbabilities> tables = new EnumMap<>(Sex.class);
        if (this == KANNISTO) {
            year.forEach((sex, observed) -> tables.put(sex, new Kannisto(observed).observed(infancy)));
            return new PeriodTables(tables, List.of());
        }
        Map<Sex, Study120> built = new EnumMap<>(Sex.class);
        year.forEach((sex, observed) -> built.put(sex, new Study120(sex, observed, exposure.apply(sex))));
        Study120 males = built.get(Sex.MALE);
        List<String> notes = new ArrayList<>();
        built.forEach((sex, table) -> {
            tables.put(sex, sex == Sex.FEMALE && males != null ? table.ratesCappedBy(males) : table.rates());
            for (Ages group : table.groupsSplitMonotonely()) {
                notes.add("Beers' formula goes negative at " + sex + " ages " + group + "; a monotone split is used");
            }
        });
        return new PeriodTables(tables, notes);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
