package dev.graunt.actuarial.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.util.FastMath;

/** The weights of a surface's two penalties. */
record Lambdas(double age, double year) {
    private static final double LEAST = 1e-4;
    static final double MOST = 1e9;

    /**
     * Moves whichever of the two the options leave open, for as long as that lowers the criterion.
     *
     * @param firstStep in powers of ten; it is halved until it is the last
     */
    Lambdas descend(ToDoubleFunction<Lambdas> criterion, ModelOptions options, double firstStep, double lastStep) {
        Map<Move, Double> tried = new HashMap<>();
        ToDoubleFunction<Move> score =
                move -> tried.computeIfAbsent(move, unused -> criterion.applyAsDouble(moved(move)));
        Move best = new Move(0, 0);
        for (double step = firstStep; step >= lastStep; step /= 2) {
            double byAge = options.lambdaAge() == null ? step : 0;
            double byYear = options.lambdaYear() == null ? step : 0;
            Move start;
            do {
                start = best;
                for (Move direction :
                        List.of(new Move(byAge, 0), new Move(-byAge, 0), new Move(0, byYear), new Move(0, -byYear))) {
                    while (isWithinBounds(best.plus(direction))
                            && score.applyAsDouble(best.plus(direction)) < score.applyAsDouble(best)) {
                        best = best.plus(direction);
                    }
                }
            } while (!best.equals(start));
        }
        return moved(best);
    }

    /** In powers of ten. */
    private record Move(double age, double year) {
        Move plus(Move other) {
            return new Move(age + other.age, year + other.year);
        }
    }

    private Lambdas moved(Move move) {
        return new Lambdas(age * FastMath.pow(10, move.age()), year * FastMath.pow(10, move.year()));
    }

    private boolean isWithinBounds(Move move) {
        Lambdas moved = moved(move);
        return (move.age() == 0 || (moved.age >= LEAST && moved.age <= MOST))
                && (move.year() == 0 || (moved.year >= LEAST && moved.year <= MOST));
    }
}
