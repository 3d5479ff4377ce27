package dev.graunt.actuarial.model;

import dev.graunt.actuarial.numerics.BandMatrix;
import dev.graunt.actuarial.numerics.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * One Newton step of a {@link LinearModel}. No two cohorts share a cell, so their block of the information is diagonal:
 * it is eliminated first, which halves the system that is left to factor.
 */
final class LinearStep {
    /** The parameters are not unique. This keeps the system solvable, and moves nothing that the rates depend on. */
    private static final double RIDGE = 1e-9;

    private final ModelData data;
    private final Terms terms;
    private final @Nullable Cohorts cohorts;

    /** The unknowns are each year's k, and then each age's a, if there are any. */
    private final int firstLevel;

    private final double[][] information;
    private final double[] score;
    private final double[][] withCohort;
    private final double[] cohortInformation;
    private final double[] cohortStep;
    private final Terms step;

    private LinearStep(ModelData data, Terms terms, boolean hasLevels, @Nullable Cohorts cohorts) {
        this.data = data;
        this.terms = terms;
        this.cohorts = cohorts;
        firstLevel = terms.loadings.length * data.years.length;
        int size = firstLevel + (hasLevels ? data.ages.size() : 0);
        int births = cohorts == null ? 0 : cohorts.births.length;
        information = new double[size][size];
        score = new double[size];
        withCohort = new double[births][size];
        cohortInformation = new double[births];
        cohortStep = new double[births];
        step = new Terms(
                new double[data.ages.size()], terms.loadings, new double[terms.loadings.length][data.years.length]);
    }

    /** Solves for the step, given each cell's weight and score. */
    static LinearStep of(
            ModelData data,
            Terms terms,
            boolean hasLevels,
            @Nullable Cohorts cohorts,
            double[][] weights,
            double[][] scores) {
        LinearStep step = new LinearStep(data, terms, hasLevels, cohorts);
        for (int t = 0; t < weights.length; t++) {
            for (int x = 0; x < weights[t].length; x++) {
                step.addCell(t, x, weights[t][x], scores[t][x]);
            }
        }
        step.solve();
        return step;
    }

    /** Only the entries from the diagonal on are kept up. */
    private void addCell(int t, int x, double weight, double cellScore) {
        int indices = terms.loadings.length;
        int level = firstLevel + x;
        boolean hasLevel = level < score.length;
        int cohort = cohorts == null ? -1 : cohorts.positions[t][x];
        for (int term = 0; term < indices; term++) {
            int k = t * indices + term;
            double beta = terms.loadings[term][x];
            score[k] += beta * cellScore;
            for (int later = term; later < indices; later++) {
                information[k][t * indices + later] += weight * beta * terms.loadings[later][x];
            }
            if (hasLevel) {
                information[k][level] += weight * beta;
            }
            if (cohort >= 0) {
                withCohort[cohort][k] += weight * beta;
            }
        }
        if (hasLevel) {
            score[level] += cellScore;
            information[level][level] += weight;
        }
        if (cohort >= 0) {
            cohortInformation[cohort] += weight;
            cohortStep[cohort] += cellScore;
            if (hasLevel) {
                withCohort[cohort][level] += weight;
            }
        }
    }

    private void solve() {
        for (int i = 0; i < score.length; i++) {
            information[i][i] *= 1 + RIDGE;
        }
        for (int c = 0; c < cohortStep.length; c++) {
            for (int i = 0; i < score.length; i++) {
                if (withCohort[c][i] != 0) {
                    Vectors.addScaled(information[i], -withCohort[c][i] / cohortInformation[c], withCohort[c]);
                }
            }
            Vectors.addScaled(score, -cohortStep[c] / cohortInformation[c], withCohort[c]);
        }
        double[] solution = BandMatrix.ofUpperTriangle(information)
                .factor()
                .orElseThrow(data::notConverging)
                .solve(score);
        for (int c = 0; c < cohortStep.length; c++) {
            cohortStep[c] = (cohortStep[c] - Vectors.dot(withCohort[c], solution)) / cohortInformation[c];
        }
        System.arraycopy(solution, firstLevel, step.levels, 0, solution.length - firstLevel);
        for (int i = 0; i < firstLevel; i++) {
            step.indices[i % step.indices.length][i / step.indices.length] = solution[i];
        }
    }

    /** The largest move of any ln m that has exposure. */
    double length() {
        double length = 0;
        double[] row = new double[data.ages.size()];
        for (int t = 0; t < data.years.length; t++) {
            step.logRates(t, row);
            for (int x = 0; x < row.length; x++) {
                if (data.exposure[t][x] > 0) {
                    length = Math.max(
                            length, Math.abs(row[x] + (cohorts == null ? 0 : cohortStep[cohorts.positions[t][x]])));
                }
            }
        }
        return length;
    }

    /** Moves the model's parameters by this share of the step. */
    void take(double share) {
        Vectors.addScaled(terms.levels, share, step.levels);
        for (int term = 0; term < step.indices.length; term++) {
            Vectors.addScaled(terms.indices[term], share, step.indices[term]);
        }
        if (cohorts != null) {
            Vectors.addScaled(cohorts.effects, share, cohortStep);
        }
    }
}
