package dev.graunt.actuarial.experience;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The rule that turns many reports of one series into the current one: a figure replaces the older ones whose ages it
 * overlaps, and a missing or suppressed figure replaces nothing. The result depends on the reports' ranks alone, and
 * so not on the order in which they arrived.
 */
public final class Replacement {
    private Replacement() {}

    /** The current series, from one or more reports with the same key. */
    public static Series current(List<Series> newestFirst) {
        BitSet everStated = new BitSet();
        BitSet covered = new BitSet();
        List<Figure> current = new ArrayList<>();
        boolean provisional = false;
        for (Series report : newestFirst) {
            for (Figure.Stated figure : report.stated()) {
                if (!figure.ages().meets(everStated)) {
                    current.add(figure);
                    figure.ages().addTo(covered);
                    provisional |= report.provisional();
                }
                // A replaced figure still replaces older ones, or the result would depend on what came between.
                figure.ages().addTo(everStated);
            }
            report.bare().forEach(ages -> ages.addTo(everStated));
        }
        BitSet bare = (BitSet) everStated.clone();
        bare.andNot(covered);
        current.addAll(suppressedOutside(everStated, newestFirst));
        return new Series(newestFirst.get(0).key(), current, provisional, Ages.runsOf(bare));
    }

    /**
     * What {@link #current} would give, from the series that stands and reports that outrank all those behind it. Empty
     * where only those could tell: which of its figures were provisional, or what a suppressed figure was hiding.
     */
    public static Optional<Series> onTopOf(Series standing, List<Series> newestFirst) {
        Series result =
                current(Stream.concat(newestFirst.stream(), Stream.of(standing)).toList());
        if (standing.provisional()) {
            Series fresh = current(newestFirst);
            int kept = result.stated().size() - fresh.stated().size();
            if (!fresh.provisional() && kept > 0 && kept < standing.stated().size()) {
                return Optional.empty();
            }
        }
        boolean hidesTheSame = standing.figures().stream()
                .filter(Figure.Suppressed.class::isInstance)
                .allMatch(result.figures()::contains);
        return hidesTheSame ? Optional.of(result) : Optional.empty();
    }

    /** Keeps the word that a figure was withheld, where no report gives a number. */
    private static List<Figure> suppressedOutside(BitSet stated, List<Series> newestFirst) {
        BitSet taken = (BitSet) stated.clone();
        List<Figure> suppressed = new ArrayList<>();
        for (Series report : newestFirst) {
            for (Figure figure : report.figures()) {
                if (figure instanceof Figure.Suppressed && !figure.ages().meets(taken)) {
                    suppressed.add(figure);
                    figure.ages().addTo(taken);
                }
            }
        }
        return suppressed;
    }
}
