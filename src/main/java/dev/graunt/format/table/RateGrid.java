package dev.graunt.format.table;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import dev.graunt.actuarial.projection.MortalityTable;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table's rates as JSON carries them: for each sex, an inner list a year, of q by age. A sex that the table lacks is
 * left out.
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record RateGrid(
        int firstAge,
        int firstYear,
        @Nullable List<List<BigDecimal>> male,
        @Nullable List<List<BigDecimal>> female,
        @Nullable List<List<BigDecimal>> both) {

    public static RateGrid of(MortalityTable table) {
        return new RateGrid(
                table.firstAge(),
                table.years().first(),
                grid(table, Sex.MALE),
                grid(table, Sex.FEMALE),
                grid(table, Sex.BOTH));
    }

    private static @Nullable List<List<BigDecimal>> grid(MortalityTable table, Sex sex) {
        if (!table.sexes().contains(sex)) {
            return null;
        }
        return IntStream.rangeClosed(table.years().first(), table.years().last())
                .mapToObj(year -> IntStream.rangeClosed(table.firstAge(), DeathProbabilities.LAST_AGE)
                        .mapToObj(age -> TableCsv.decimal(table.q(sex, age, year)))
                        .toList())
                .toList();
    }

    /**
     * The table that these rates make.
     *
     * @throws IllegalArgumentException if they are not a whole grid of probabilities
     */
    public MortalityTable toTable() {
        Map<Sex, List<List<BigDecimal>>> grids = new EnumMap<>(Sex.class);
        Optional.ofNullable(male).ifPresent(grid -> grids.put(Sex.MALE, grid));
        Optional.ofNullable(female).ifPresent(grid -> grids.put(Sex.FEMALE, grid));
        Optional.ofNullable(both).ifPresent(grid -> grids.put(Sex.BOTH, grid));
        int years = grids.values().stream().mapToInt(List::size).max().orElse(0);
        Map<Sex, MortalityTable.Rates> rates = new EnumMap<>(Sex.class);
        grids.forEach((sex, grid) -> {
            if (grid.size() != years || !grid.stream().allMatch(this::isWholeYear)) {
                throw new IllegalArgumentException(
                        "the " + sex + " rates must give a q between 0 and 1 for each year and each age up to 120");
            }
            rates.put(
                    sex,
                    (age, year) ->
                            grid.get(year - firstYear).get(age - firstAge).doubleValue());
        });
        return new MortalityTable(firstAge, new Years(firstYear, firstYear + Math.max(0, years - 1)), rates);
    }

    private boolean isWholeYear(@Nullable List<BigDecimal> year) {
        return year != null
                && year.size() == DeathProbabilities.LAST_AGE - firstAge + 1
                && year.stream().allMatch(q -> q != null && q.signum() >= 0 && q.compareTo(BigDecimal.ONE) <= 0)
                && year.get(year.size() - 1).compareTo(BigDecimal.ONE) == 0;
    }
}
