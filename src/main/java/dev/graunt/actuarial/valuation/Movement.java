package dev.graunt.actuarial.valuation;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import dev.graunt.actuarial.projection.MortalityTable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Why one headline value moved between two tables. Its five causes add up to the total, and so do its age bands.
 *
 * @param restatedData revised or withdrawn figures, for the years that the earlier table knew
 * @param newData the years since
 */
public record Movement(
        Headline.Kind measure,
        Sex sex,
        int age,
        double total,
        double restatedData,
        double newData,
        double basis,
        double referenceTable,
        double engine,
        List<ByAge> byAge) {

    private static final List<Ages> BANDS = Stream.of("0-14", "15-44", "45-64", "65-74", "75-84", "85-94", "95+")
            .map(Ages::parse)
            .toList();

    /** What the new rates of one band moved it by, with those of the younger bands already in place. */
    public record ByAge(Ages ages, double change) {}

    /**
     * The way from one table to another, one input at a time. Each table has the changes of those before it.
     *
     * @param rebuilt the earlier table, by today's engine
     * @param onNewBasis the later table, by today's engine
     */
    public record Steps(
            MortalityTable from,
            MortalityTable rebuilt,
            MortalityTable onRestatedData,
            MortalityTable onNewData,
            MortalityTable onNewReference,
            MortalityTable onNewBasis,
            MortalityTable to) {}

    /** One for each of the headline's values that both tables have. */
    public static List<Movement> of(Headline headline, Steps steps) {
        return headline.values().stream()
                .filter(value -> value.previous() != null)
                .map(value -> of(value, headline, steps))
                .toList();
    }

    /** The difference of two numbers within a factor of two of each other is exact, and so these sums are too. */
    private static Movement of(Headline.Value value, Headline headline, Steps steps) {
        Headline.Kind kind = value.measure();
        Function<MortalityTable, DeathProbabilities> life =
                table -> kind.life(table, value.sex(), value.age(), headline.year());
        ToDoubleFunction<DeathProbabilities> worth = rates -> kind.of(rates, headline.interest());
        List<MortalityTable> tables = List.of(
                steps.from(),
                steps.rebuilt(),
                steps.onRestatedData(),
                steps.onNewData(),
                steps.onNewReference(),
                steps.onNewBasis(),
                steps.to());
        double[] v = new double[tables.size()];
        for (int i = 0; i < v.length; i++) {
            MortalityTable table = tables.get(i);
            boolean hasIt = table.sexes().contains(value.sex()) && table.firstAge() <= value.age();
            v[i] = hasIt ? worth.applyAsDouble(life.apply(table)) : v[i - 1];
        }
        return new Movement(
                kind,
                value.sex(),
                value.age(),
                v[6] - v[0],
                v[2] - v[1],
                v[3] - v[2],
                v[5] - v[4],
                v[4] - v[3],
                (v[1] - v[0]) + (v[6] - v[5]),
                byAge(life.apply(steps.from()), life.apply(steps.to()), worth));
    }

    private static List<ByAge> byAge(
            DeathProbabilities from, DeathProbabilities to, ToDoubleFunction<DeathProbabilities> worth) {
        List<ByAge> changes = new ArrayList<>();
        DeathProbabilities mixed = from;
        for (Ages band : BANDS) {
            if (band.last() >= from.firstAge()) {
                double before = worth.applyAsDouble(mixed);
                mixed = mixed.replacing(band, to);
                changes.add(new ByAge(
                        new Ages(Math.max(band.first(), from.firstAge()), band.last()),
                        worth.applyAsDouble(mixed) - before));
            }
        }
        return changes;
    }
}
