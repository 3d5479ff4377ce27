package dev.graunt.pipeline.intake;

import dev.graunt.actuarial.experience.Figure;
import dev.graunt.actuarial.experience.Series;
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
        List<Figure.Stated> old = before == null ? List.of() : before.stated();
        Set<Figure> standing = Set.copyOf(after.figures());
        replaced +=
                (int) old.stream().filter(figure -> !standing.contains(figure)).count();
        added += (int) after.stated().stream()
                .filter(figure ->
                        old.stream().noneMatch(earlier -> earlier.ages().overlaps(figure.ages())))
                .count();
        return true;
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
