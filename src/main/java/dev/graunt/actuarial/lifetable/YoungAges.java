package dev.graunt.actuarial.lifetable;

import dev.graunt.actuarial.experience.Sex;

/** Study 120's q at ages 0 to 4: each is a straight line in the central rate of its group, 0 or 1-4. */
final class YoungAges {
    /** The study gives one set of lines for 1900-1939, and one for recent years. */
    private static final int FIRST_MODERN_YEAR = 1940;

    private static final YoungAges MALE =
            new YoungAges(new double[] {0.985612, 1.474317, 0.995975, 0.828139, 0.644733}, new double[5]);
    private static final YoungAges FEMALE =
            new YoungAges(new double[] {0.992001, 1.574276, 1.026362, 0.767284, 0.574473}, new double[5]);
    private static final YoungAges EARLY_MALE = new YoungAges(
            new double[] {0.788233, 1.866636, 0.946686, 0.649013, 0.516733},
            new double[] {0.004156, -0.000367, 0.000048, 0.000140, 0.000137});
    private static final YoungAges EARLY_FEMALE = new YoungAges(
            new double[] {0.799021, 1.899636, 0.9269, 0.670318, 0.5337},
            new double[] {0.003195, -0.000250, 0.000045, 0.000070, 0.000077});

    private final double[] slopes;
    private final double[] intercepts;

    private YoungAges(double[] slopes, double[] intercepts) {
        this.slopes = slopes;
        this.intercepts = intercepts;
    }

    /** For both sexes together, the mean of the two. */
    static double q(Sex sex, int year, int age, double groupRate) {
        boolean early = year < FIRST_MODERN_YEAR;
        return switch (sex) {
            case MALE -> (early ? EARLY_MALE : MALE).at(age, groupRate);
            case FEMALE -> (early ? EARLY_FEMALE : FEMALE).at(age, groupRate);
            case BOTH -> (q(Sex.MALE, year, age, groupRate) + q(Sex.FEMALE, year, age, groupRate)) / 2;
        };
    }

    private double at(int age, double groupRate) {
        return Math.max(0, Math.min(1, slopes[age] * groupRate + intercepts[age]));
    }
}
