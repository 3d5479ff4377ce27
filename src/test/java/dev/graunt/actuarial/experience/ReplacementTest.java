package dev.graunt.actuarial.experience;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.Made;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;

class ReplacementTest {
    private static Series deaths(String figures) {
        return Made.series(Measure.DEATHS, 2020, figures);
    }

    private static Series current(String... newestFirst) {
        return Replacement.current(
                Stream.of(newestFirst).map(ReplacementTest::deaths).toList());
    }

    @Test
    void aNewerFigureReplacesOnlyTheAgesThatItOverlaps() {
        assertThat(current("65-66=30", "65=10 66=11 67=12")).isEqualTo(deaths("65-66=30 67=12"));
    }

    @Test
    void replacingPartOfABandLeavesTheRestBare() {
        assertThat(current("66=7", "65-69=41").bare()).containsExactly(Ages.parse("65"), Ages.parse("67-69"));
    }

    @Test
    void aReplacedFigureDoesNotBringOlderOnesBack() {
        Series current = current("65=7", "65-66=20", "65=1 66=2");

        assertThat(current.figures()).isEqualTo(deaths("65=7").figures());
        assertThat(current.bare()).containsExactly(Ages.single(66));
    }

    @Test
    void missingAndSuppressedReplaceNothingButZeroDoes() {
        assertThat(current("65=? 66=x 67=0 68=x 69=?", "65=1 66=2 67=3")).isEqualTo(deaths("65=1 66=2 67=0 68=x"));
    }

    @Property(seed = "1662")
    void itEqualsApplyingTheReportsOneByOneFromTheOldest(@ForAll("reports") List<Series> newestFirst) {
        List<Figure> expected = new ArrayList<>();
        for (int i = newestFirst.size() - 1; i >= 0; i--) {
            for (Figure.Stated figure : newestFirst.get(i).stated()) {
                expected.removeIf(older -> older.ages().overlaps(figure.ages()));
                expected.add(figure);
            }
        }

        assertThat(Replacement.current(newestFirst).figures()).containsExactlyInAnyOrderElementsOf(expected);
    }

    @Property(seed = "1662")
    void aDuplicateChangesNothing(@ForAll("reports") List<Series> reports, @ForAll @IntRange(max = 100) int pick) {
        List<Series> withDuplicate = new ArrayList<>(reports);
        withDuplicate.add(pick % reports.size(), reports.get(pick % reports.size()));

        assertThat(Replacement.current(withDuplicate)).isEqualTo(Replacement.current(reports));
    }

    @Property(seed = "1662", tries = 5000)
    void layingReportsOnTopGivesTheSameOrDeclines(
            @ForAll("awkward") List<Series> newer, @ForAll("awkward") List<Series> older) {
        Optional<Series> onTop = Replacement.onTopOf(Replacement.current(older), newer);

        onTop.ifPresent(series -> assertThat(series)
                .isEqualTo(Replacement.current(
                        Stream.concat(newer.stream(), older.stream()).toList())));
        Statistics.collect(onTop.isPresent());
        Statistics.coverage(cases -> cases.check(true).percentage(share -> share > 30));
    }

    /** Short lists with suppressed and provisional figures, which leave something unsaid in the current series. */
    @Provide
    Arbitrary<List<Series>> awkward() {
        Arbitrary<String> value = Arbitraries.of("1", "2", "?", "x");
        return Combinators.combine(
                        Arbitraries.integers().between(60, 65),
                        Arbitraries.integers().between(0, 2),
                        value,
                        value,
                        Arbitraries.of(true, false))
                .as((first, more, one, other, provisional) -> {
                    Series series =
                            deaths(first + "-" + (first + more) + "=" + one + " " + (first + more + 1) + "=" + other);
                    return new Series(series.key(), series.figures(), provisional);
                })
                .list()
                .ofMinSize(1)
                .ofMaxSize(4);
    }

    @Provide
    Arbitrary<List<Series>> reports() {
        return Combinators.combine(
                        Arbitraries.integers().between(60, 70),
                        Arbitraries.integers().between(0, 4),
                        Arbitraries.of("0", "1.5", "7", "?"),
                        Arbitraries.of("2", "3", "?"))
                .as((first, more, one, other) ->
                        deaths(first + "-" + (first + more) + "=" + one + " " + (first + more + 1) + "=" + other))
                .list()
                .ofMinSize(1)
                .ofMaxSize(8);
    }
}
