package dev.graunt.actuarial.simulation;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Sex;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** How ln m departs from a best estimate as the years pass. Ages that move as one share a row. */
public abstract sealed class Disturbance permits GroupDisturbance, ModelDisturbance {
    /** A row's sex and ages. */
    record Row(Sex sex, Ages ages) {}

    final List<Row> rows;

    Disturbance(List<Row> rows) {
        this.rows = rows;
    }

    /** The row that holds an age, or else the nearest one. */
    int rowOf(Sex sex, int age) {
        return IntStream.range(0, rows.size())
                .filter(row -> rows.get(row).sex() == sex)
                .boxed()
                .min(Comparator.comparingInt(row -> {
                    Ages ages = rows.get(row).ages();
                    return Math.max(0, Math.max(ages.first() - age, age - ages.last()));
                }))
                .orElseThrow();
    }

    /** Fills each row by years ahead, from 0, where it is 0. Fewer years give the start of the same scenario. */
    abstract void draw(Streams streams, double[][] departures);

    /** What the reader should be told. */
    public abstract List<String> notes();
}
