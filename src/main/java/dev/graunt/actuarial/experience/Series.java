package dev.graunt.actuarial.experience;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The figures of one measure, sex, year and cause, by rising age. No two overlap.
 *
 * @param bare ages whose figure was replaced in part, and that no figure covers now
 */
public record Series(SeriesKey key, List<Figure> figures, boolean provisional, List<Ages> bare) {
    public Series {
        figures = figures.stream().sorted(Comparator.comparing(Figure::ages)).toList();
        bare = List.copyOf(bare);
        for (int i = 1; i < figures.size(); i++) {
            Ages younger = figures.get(i - 1).ages();
            Ages older = figures.get(i).ages();
            if (younger.overlaps(older)) {
                throw new IllegalArgumentException(
                        "ages " + younger + " and " + older + " overlap; give each age once");
            }
        }
    }

    /** A series as it is reported. */
    public Series(SeriesKey key, List<Figure> figures, boolean provisional) {
        this(key, figures, provisional, List.of());
    }

    /** The figures that have a number. */
    public List<Figure.Stated> stated() {
        List<Figure.Stated> stated = new ArrayList<>(figures.size());
        for (Figure figure : figures) {
            if (figure instanceof Figure.Stated number) {
                stated.add(number);
            }
        }
        return stated;
    }
}
