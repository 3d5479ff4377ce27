package dev.graunt.actuarial.lifetable;

import dev.graunt.actuarial.CalculationException;
import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Cell;
import dev.graunt.actuarial.experience.Figure;
import dev.graunt.actuarial.experience.ObservedYear;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.graduation.Beers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;

/**
 * One sex's probabilities of death from central rates M for 0, 1-4, 5-9 … 90-94, by the method of the US Social
 * Security Administration's Actuarial Study 120 (Bell and Miller, 2005).
 */
public final class Study120 {
    /** The age groups that the method starts from. */
    public static final List<Ages> GROUPS = Stream.concat(
                    Stream.of(Ages.single(0), new Ages(1, 4)),
                    IntStream.range(1, 19).mapToObj(group -> new Ages(5 * group, 5 * group + 4)))
            .toList();

    /** The first age that is extrapolated. */
    static final int EXTENDED_FROM = 95;

    private static final int LAST_AGE = 149;
    private static final int FIVES = EXTENDED_FROM / Beers.WIDTH;
    private static final double TOLERANCE = 1e-5;
    private static final int ROUNDS_FOR_BEERS = 100;
    private static final int MOST_ROUNDS = 500;

    /** With deaths spread evenly over a year, m cannot pass 2. */
    private static final double HIGHEST_RATE = 1.5;

    private final double[] q = new double[LAST_AGE];
    private final double[] exposure = new double[EXTENDED_FROM];
    private final BitSet splitMonotonely = new BitSet();

    /**
     * Builds the table.
     *
     * @param observed in these groups, or in finer ones
     * @param singleAges exposure by single age, where it is known; the years lived L stand in for the rest
     */
    public Study120(Sex sex, ObservedYear observed, List<Figure.Stated> singleAges) {
        double[] rates = groupRates(sex, observed);
        for (Figure.Stated figure : singleAges) {
            if (figure.ages().isSingle() && figure.ages().first() < EXTENDED_FROM) {
                exposure[figure.ages().first()] = figure.value();
            }
        }
        for (int age = 0; age < Beers.WIDTH; age++) {
            q[age] = YoungAges.q(sex, observed.year(), age, rates[Math.min(age, 1)]);
        }
        // From here on, group g is ages 5g to 5g + 4.
        splitFives(Arrays.copyOfRange(rates, 1, rates.length), observed.year());
        extend(
                switch (sex) {
                    case MALE -> 1.05;
                    case FEMALE -> 1.06;
                    case BOTH -> 1.055;
                });
    }

    private static double[] groupRates(Sex sex, ObservedYear observed) {
        List<Cell> cells = observed.filling(GROUPS).cells();
        double[] rates = new double[GROUPS.size()];
        for (int i = 0; i < rates.length; i++) {
            if (i >= cells.size()
                    || !cells.get(i).ages().equals(GROUPS.get(i))
                    || cells.get(i).exposure() <= 0) {
                throw new MissingDataException("ssa-study-120 needs a rate for each of 0, 1-4, 5-9 and so on to 90-94, "
                        + "and " + observed.year() + " has none for " + sex + " ages " + GROUPS.get(i)
                        + "; kannisto takes any groups");
            }
            rates[i] = Math.min(HIGHEST_RATE, cells.get(i).rate());
        }
        return rates;
    }

    /** Revises each group's separation factor f, in ₅q = 5M ÷ (1 + f·M), until its single ages give M back. */
    private void splitFives(double[] target, int year) {
        double[] force = new double[FIVES];
        for (int group = 1; group < FIVES; group++) {
            force[group] = forceOf(target[group], 2.5, Beers.WIDTH * target[group]);
        }
        for (int round = 0; round < MOST_ROUNDS; round++) {
            if (round == ROUNDS_FOR_BEERS) {
                // On rates this rough, each group's step upsets its neighbours' more than it helps its own.
                splitMonotonely.set(1, FIVES);
            }
            split(force);
            double largestMiss = 0;
            for (int group = 1; group < FIVES; group++) {
                double implied = impliedRate(group);
                largestMiss = Math.max(largestMiss, Math.abs(implied - target[group]));
                if (implied > 0) {
                    double f = Beers.WIDTH / -FastMath.expm1(-force[group]) - 1 / implied;
                    force[group] = forceOf(target[group], f, force[group] * target[group] / implied);
                }
            }
            if (largestMiss < TOLERANCE) {
                return;
            }
        }
        throw new CalculationException("the rates of " + year + " are too uneven for Beers' split; use kannisto");
    }

    /** −ln(1 − ₅q). Where nearly all of a group die, the study's step overshoots, and the other value serves. */
    private static double forceOf(double m, double f, double nearlyAllDie) {
        double fiveQ = Beers.WIDTH * m / (1 + f * m);
        return fiveQ >= 0 && m < 0.4 && fiveQ < 0.95 ? -FastMath.log1p(-fiveQ) : nearlyAllDie;
    }

    private void split(double[] force) {
        // The study omits this: a made-up group 0-4, at which the formula meets q₄. Without it, ages 5-14 are far off.
        force[0] = Beers.openingTotal(force, -FastMath.log1p(-Math.min(q[4], 0.99)));
        for (int group = 1; group < FIVES; group++) {
            double[] parts = Beers.split(force, group);
            for (double part : parts) {
                if (part < 0) {
                    splitMonotonely.set(group);
                }
            }
            if (splitMonotonely.get(group)) {
                parts = Beers.monotoneSplit(force, group);
            }
            for (int i = 0; i < Beers.WIDTH; i++) {
                q[Beers.WIDTH * group + i] = 0.0 - FastMath.expm1(-parts[i]);
            }
        }
    }

    /** The group's mean of q ÷ (1 − q/2), weighted by exposure, or else by L. */
    private double impliedRate(int group) {
        int first = Beers.WIDTH * group;
        boolean known = true;
        for (int age = first; age < first + Beers.WIDTH; age++) {
            known &= exposure[age] > 0;
        }
        double alive = 1;
        double deaths = 0;
        double weights = 0;
        for (int age = first; age < first + Beers.WIDTH; age++) {
            double weight = known ? exposure[age] : alive * (1 - q[age] / 2);
            deaths += weight * q[age] / (1 - q[age] / 2);
            weights += weight;
            alive *= 1 - q[age];
        }
        return deaths / weights;
    }

    /** q's growth from one age to the next moves from q₉₄ ÷ q₉₃ to k over five ages, and stays there. */
    private void extend(double k) {
        double lastGrowth = q[93] > 0 ? q[94] / q[93] : k;
        for (int age = EXTENDED_FROM; age < LAST_AGE; age++) {
            double shareOfK = Math.min(1, (age - 94) / 5.0);
            q[age] = Math.min(1, q[age - 1] * (lastGrowth * (1 - shareOfK) + k * shareOfK));
        }
    }

    /** To the age from 120 at which q reaches 1, and to 149 at most. */
    public DeathProbabilities rates() {
        return closed(age -> q[age]);
    }

    /** A female table, which from age 95 never exceeds the male one. */
    public DeathProbabilities ratesCappedBy(Study120 males) {
        return closed(age -> age < EXTENDED_FROM ? q[age] : Math.min(q[age], males.q[age]));
    }

    private static DeathProbabilities closed(IntToDoubleFunction q) {
        int last = DeathProbabilities.LAST_AGE;
        while (last < LAST_AGE && q.applyAsDouble(last) < 1) {
            last++;
        }
        return new DeathProbabilities(0, last, q);
    }

    /** The groups in which Beers' formula went negative, and a monotone split took its place. */
    public List<Ages> groupsSplitMonotonely() {
        return splitMonotonely.stream().mapToObj(group -> GROUPS.get(group + 1)).toList();
    }
}
