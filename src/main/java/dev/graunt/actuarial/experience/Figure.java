package dev.graunt.actuarial.experience;

/** One reported number, or the reported lack of one. Missing, suppressed and zero are three things. */
public sealed interface Figure {
    Ages ages();

    /** A number. Fractional deaths, zero, and deaths above exposure all occur in good data. */
    record Stated(Ages ages, double value) implements Figure {
        private static final double LARGEST = 1e12;

        public Stated {
            if (value < 0) {
                throw new IllegalArgumentException(value + " is negative; a figure must be 0 or more");
            }
            if (!(value <= LARGEST)) {
                throw new IllegalArgumentException(value + " is not a number between 0 and 1e12");
            }
            // Turns -0.0 into 0.0, which would otherwise count as another figure.
            value += 0.0;
        }
    }

    /** Not known. */
    record Missing(Ages ages) implements Figure {}

    /** Known to the source, and withheld, usually because it is small. */
    record Suppressed(Ages ages) implements Figure {}
}
