package dev.graunt.actuarial.simulation;

import dev.graunt.actuarial.CalculationException;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.actuarial.valuation.Headline;
import dev.graunt.actuarial.valuation.Spread;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** A best estimate's scenarios, numbered from 1. Each multiplies its m by the exponential of a disturbance. */
public final class Scenarios {
    /** The most scenarios in one run, and the highest number of one. */
    public static final int MOST = 1_000_000;

    /** 160 MB of results. */
    private static final long MOST_VALUES = 20_000_000;

    private static final int BATCH = 50;

    private final MortalityTable best;
    private final int lastKnownYear;
    private final Disturbance disturbance;
    private final long seed;
    private final int count;

    /**
     * Prepares them.
     *
     * @param lastKnownYear the last year that no scenario disturbs
     * @param count how many there are
     */
    public Scenarios(MortalityTable best, int lastKnownYear, Disturbance disturbance, long seed, int count) {
        this.best = best;
        this.lastKnownYear = lastKnownYear;
        this.disturbance = disturbance;
        this.seed = seed;
        this.count = count;
    }

    public int count() {
        return count;
    }

    public long seed() {
        return seed;
    }

    public List<String> notes() {
        return disturbance.notes();
    }

    /** More or fewer of the same scenarios. */
    public Scenarios first(int otherCount) {
        return new Scenarios(best, lastKnownYear, disturbance, seed, otherCount);
    }

    /** One scenario, whole. */
    public MortalityTable table(int scenario) {
        Factors factors =
                new Factors(best, lastKnownYear, disturbance, best.years().last());
        double[][] drawn = factors.blank();
        factors.draw(new Streams(seed, scenario), drawn);
        Map<Sex, MortalityTable.Rates> rates = new EnumMap<>(Sex.class);
        best.sexes().forEach(sex -> rates.put(sex, (age, year) -> factors.q(drawn, sex, age, year)));
        return new MortalityTable(best.firstAge(), best.years(), rates);
    }

    /**
     * For each question, its value at each level over the scenarios.
     *
     * @param levels in percent, above 0 and below 100
     * @param progress is told of each batch of scenarios that is done, from any thread
     */
    public List<List<Double>> percentiles(List<Question> questions, List<Double> levels, IntConsumer progress) {
        if ((long) questions.size() * count > MOST_VALUES) {
            throw new CalculationException(questions.size() + " values of " + count
                    + " scenarios pass the limit of 20 million; ask for fewer of either");
        }
        Answering answering = new Answering(best, lastKnownYear, disturbance, questions);
        double[][] values = new double[questions.size()][count];
        IntStream.range(0, (count + BATCH - 1) / BATCH).parallel().forEach(batch -> {
            int end = Math.min(count, (batch + 1) * BATCH);
            answering.answer(seed, batch * BATCH, end, values);
            progress.accept(end - batch * BATCH);
        });
        return Arrays.stream(values)
                .parallel()
                .map(ofQuestion -> {
                    Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
                    percentile.setData(ofQuestion);
                    return levels.stream().map(percentile::evaluate).toList();
                })
                .toList();
    }

    /** A headline of the best estimate, with the spread of each of its values. */
    public Headline around(Headline headline, String method) {
        List<Question> questions = headline.values().stream()
                .map(value -> Question.headline(
                        value.measure(),
                        value.sex(),
                        value.age(),
                        Math.min(headline.year(), best.years().last()),
                        headline.interest()))
                .toList();
        List<List<Double>> found = percentiles(questions, Spread.LEVELS, done -> {});
        List<Spread.Value> values = new ArrayList<>();
        for (Headline.Value value : headline.values()) {
            values.add(new Spread.Value(value.measure(), value.sex(), value.age(), found.get(values.size())));
        }
        return headline.with(new Spread(method, count, seed, Spread.LEVELS, values, notes()));
    }
}
