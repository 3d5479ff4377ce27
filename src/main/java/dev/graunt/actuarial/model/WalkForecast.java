package dev.graunt.actuarial.model;

import dev.graunt.actuarial.numerics.Autoregression;
import dev.graunt.actuarial.numerics.Vectors;
import dev.graunt.actuarial.numerics.Walk;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** The period indices walk on with their drift, and new cohorts follow their own process. */
final class WalkForecast implements Forecast {
    private final Terms terms;
    private final Walk walk;
    private final @Nullable Cohorts cohorts;
    private final int lastYear;

    /** By births after the last seen, from 0: their expected effects, and the variances of those. */
    private final double[] newEffects;

    private final double[] newVariances;
    private double phi;
    private double cohortSigma;

    WalkForecast(Terms terms, Walk walk, @Nullable Cohorts cohorts, int lastYear, int years) {
        this.terms = terms;
        this.walk = walk;
        this.cohorts = cohorts;
        this.lastYear = lastYear;
        int unseen = cohorts == null ? 0 : Math.max(0, cohorts.birth(lastYear + years, 0) - cohorts.lastBirth());
        newEffects = new double[unseen + 1];
        newVariances = new double[unseen + 1];
        if (cohorts != null) {
            extend(cohorts);
        }
    }

    private void extend(Cohorts seen) {
        Autoregression process = seen.process();
        double[] shocks = process.shocks();
        phi = process.phi();
        cohortSigma = Math.sqrt(Vectors.dot(shocks, shocks) / Math.max(1, shocks.length - 1));
        newEffects[0] = seen.effect(seen.lastBirth());
        double deviation = process.lastDeviation();
        double response = 0;
        for (int c = 1; c < newEffects.length; c++) {
            deviation *= phi;
            newEffects[c] = newEffects[c - 1] + process.mean() + deviation;
            // A shock moves the effect of the cohort n births later by 1 + φ + … + φⁿ.
            response = 1 + phi * response;
            newVariances[c] = newVariances[c - 1] + response * response * cohortSigma * cohortSigma;
        }
    }

    /** How many births after the last seen; 0 for a cohort that has been seen, and where there are none. */
    private int unseen(int ahead, int group) {
        return cohorts == null ? 0 : Math.max(0, cohorts.birth(lastYear + ahead, group) - cohorts.lastBirth());
    }

    @Override
    public double logRate(int ahead, int group) {
        double logRate = terms.levels[group];
        for (int term = 0; term < terms.loadings.length; term++) {
            double[] k = terms.indices[term];
            logRate += terms.loadings[term][group] * (k[k.length - 1] + ahead * walk.drift(term));
        }
        if (cohorts == null) {
            return logRate;
        }
        int unseen = unseen(ahead, group);
        return logRate + (unseen > 0 ? newEffects[unseen] : cohorts.effect(cohorts.birth(lastYear + ahead, group)));
    }

    @Override
    public OptionalDouble error(int ahead, int group) {
        double yearly = 0;
        for (int one = 0; one < terms.loadings.length; one++) {
            for (int other = 0; other < terms.loadings.length; other++) {
                yearly += terms.loadings[one][group]
                        * terms.loadings[other][group]
                        * walk.covariance().get(one, other);
            }
        }
        return OptionalDouble.of(Math.sqrt(ahead * Math.max(0, yearly) + newVariances[unseen(ahead, group)]));
    }

    @Override
    public void draw(DoubleSupplier normal, double[][] departures) {
        // The cohorts' draws come first and in full, so that the years' draws do not depend on how many are wanted.
        double[] ofCohorts = new double[newEffects.length];
        for (int c = 1; c < ofCohorts.length; c++) {
            ofCohorts[c] = cohortSigma * normal.getAsDouble();
        }
        Walk.accumulate(ofCohorts, phi);
        double[][] paths = new double[terms.loadings.length][departures[0].length];
        walk.covariance().draw(normal, paths, departures[0].length - 1);
        Arrays.stream(paths).forEach(path -> Walk.accumulate(path, 0));
        for (int group = 0; group < departures.length; group++) {
            double[] row = departures[group];
            Arrays.fill(row, 0);
            for (int term = 0; term < paths.length; term++) {
                Vectors.addScaled(row, terms.loadings[term][group], paths[term]);
            }
            for (int ahead = 1; cohorts != null && ahead < row.length; ahead++) {
                row[ahead] += ofCohorts[unseen(ahead, group)];
            }
        }
    }
}
