package dev.graunt.pipeline.intake;

import dev.graunt.actuarial.experience.Figure;
import dev.graunt.actuarial.experience.Series;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Tallies how a release changes a population's series. */
final class Changes {
    private final SortedSet<Integer> years = new TreeSet<>();
    private int added;
    private int replaced;

    /** Counts the difference between a series before and after, and says whether there is any. */
    boolean count(@Nullable Series before, Series after) {
        if (before == null ? after.figures().isEmpty() : before.equals(after)) {
            return false;
        }
        years.add(after.key().year());
        BitSet known = new BitSet();
        if (before != null) {
            before.stated().forEach(figure -> figure.ages().addTo(known));
            replaced += lacking(before, after);
        }
        added += (int) after.stated().stream()
                .filter(figure -> !figure.ages().meets(known))
                .count();
        return true;
    }

    /** The number of one series' stated figures that another does not have. */
    static int lacking(Series series, Series other) {
        if (series.figures().equals(other.figures())) {
            return 0;
        }
        Set<Figure> there = new HashSet<>(other.figures());
        return (int) series.stated().stream()
                .filter(figure -> !there.contains(figure))
                .count();
    }

    List<Integer> years() {
        return List.copyOf(years);
    }

    int added() {
        return added;
    }

    int replaced() {
        return replaced;
    }
}
