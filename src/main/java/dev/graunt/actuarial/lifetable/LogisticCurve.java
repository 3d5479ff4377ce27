package dev.graunt.actuarial.lifetable;

import dev.graunt.actuarial.experience.Cell;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.util.FastMath;

/** Kannisto's law for the oldest ages: logit m(x) = level + slope·(x − 80). */
record LogisticCurve(double level, double slope) {
    private static final int ORIGIN = 80;
    private static final int MOST_ROUNDS = 500;
    private static final double TOLERANCE = 1e-10;
    private static final double LEVEL_RANGE = 12;

    /**
     * Fits single ages by Poisson likelihood, with Fisher scoring. Empty where the likelihood has no maximum at which
     * mortality rises with age.
     */
    static Optional<LogisticCurve> fit(List<Cell> cells) {
        if (cells.stream().filter(cell -> cell.deaths() > 0).count() < 2) {
            return Optional.empty();
        }
        LogisticCurve curve = new LogisticCurve(-2.5, 0.1);
        for (int round = 0; round < MOST_ROUNDS; round++) {
            LogisticCurve next = curve.improved(cells);
            if (Math.abs(next.level - curve.level) + Math.abs(next.slope - curve.slope) < TOLERANCE) {
                return next.slope > 0 ? Optional.of(next) : Optional.empty();
            }
            curve = next;
        }
        return Optional.empty();
    }

    double rate(int age) {
        return 1 / (1 + FastMath.exp(-level - slope * (age - ORIGIN)));
    }

    /** The curve of the same slope under which a stationary population in the open group has the group's own rate. */
    LogisticCurve meeting(Cell openGroup) {
        UnivariateFunction excess = trial ->
                new LogisticCurve(trial, slope).rateFrom(openGroup.ages().first()) - openGroup.rate();
        double lowest = level - LEVEL_RANGE;
        double highest = level + LEVEL_RANGE;
        if (excess.value(lowest) > 0 || excess.value(highest) < 0) {
            // A rate of 1 or more, from a handful of lives, is beyond every logistic curve.
            return this;
        }
        return new LogisticCurve(new BrentSolver(TOLERANCE).solve(MOST_ROUNDS, excess, lowest, highest), slope);
    }

    /** The death rate of a stationary population from this age on, which is 1 ÷ e. */
    private double rateFrom(int age) {
        DeathProbabilities q = new DeathProbabilities(age, x -> Infancy.USUAL.probability(x, rate(x)));
        return 1 / new LifeTable(q, Infancy.USUAL).expectancy(age);
    }

    /** One step of Fisher scoring, halved until the likelihood does not fall. */
    private LogisticCurve improved(List<Cell> cells) {
        double scoreLevel = 0;
        double scoreSlope = 0;
        double w = 0;
        double wx = 0;
        double wxx = 0;
        for (Cell cell : cells) {
            int x = cell.ages().first() - ORIGIN;
            double m = rate(cell.ages().first());
            double score = (cell.deaths() - cell.exposure() * m) * (1 - m);
            double information = cell.exposure() * m * (1 - m) * (1 - m);
            scoreLevel += score;
            scoreSlope += score * x;
            w += information;
            wx += information * x;
            wxx += information * x * x;
        }
        double determinant = w * wxx - wx * wx;
        double levelStep = (wxx * scoreLevel - wx * scoreSlope) / determinant;
        double slopeStep = (w * scoreSlope - wx * scoreLevel) / determinant;
        double before = logLikelihood(cells);
        double share = 1;
        LogisticCurve next = new LogisticCurve(level + levelStep, slope + slopeStep);
        while (share > TOLERANCE && !(next.logLikelihood(cells) >= before)) {
            share /= 2;
            next = new LogisticCurve(level + share * levelStep, slope + share * slopeStep);
        }
        return next;
    }

    private double logLikelihood(List<Cell> cells) {
        double sum = 0;
        for (Cell cell : cells) {
            double m = rate(cell.ages().first());
            sum += cell.deaths() * FastMath.log(m) - cell.exposure() * m;
        }
        return sum;
    }
}
