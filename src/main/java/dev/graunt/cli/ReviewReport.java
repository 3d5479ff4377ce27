package dev.graunt.cli;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.valuation.Headline;
import dev.graunt.actuarial.valuation.Movement;
import dev.graunt.actuarial.valuation.Spread;
import dev.graunt.pipeline.review.Review;
import dev.graunt.trigger.Finding;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A review in full, for the person who decides it. */
final class ReviewReport {
    private final Review review;
    private final Terminal terminal;

    ReviewReport(Review review, Terminal terminal) {
        this.review = review;
        this.terminal = terminal;
    }

    void show() {
        Story.review(review).forEach(terminal::say);
        if (review.supersededBy() != null) {
            terminal.say("  review " + review.supersededBy() + " took its place");
        }
        if (!review.findings().isEmpty()) {
            section("What the triggers found:", findings());
        }
        Review.Candidate candidate = review.candidate();
        Headline headline = candidate.headline();
        section(
                "Life expectancies, and the annuity at " + Story.percent(headline.interest()) + ", in "
                        + headline.year() + ":",
                values(headline));
        Optional.ofNullable(headline.uncertainty())
                .ifPresent(spread -> section(
                        "The candidate's percentiles, over " + Story.count(spread.scenarios(), "scenario") + ":",
                        percentiles(spread)));
        section("Why they move:", byCause());
        section("At which ages:", byAge());
        terminal.say("");
        terminal.say("Candidate " + candidate.sha256());
        terminal.say("from "
                + Story.list(Stream.concat(
                                Stream.of("basis version " + candidate.lineage().basisVersion()),
                                candidate.lineage().revisions().stream()
                                        .map(one -> one.population() + " revision " + one.revision()))
                        .toList()));
        for (Review.Variant variant : candidate.variants()) {
            Double impact = variant.headline().impact();
            terminal.say("with " + variant.table()
                    + (impact == null ? ", which is new" : ", impact " + Story.percent(impact)));
        }
        candidate.notes().forEach(note -> terminal.say("note: " + note));
    }

    private void section(String title, Rows rows) {
        terminal.say("");
        terminal.say(title);
        rows.write(terminal.out(), Rows.Format.TABLE);
    }

    Rows findings() {
        Rows rows = new Rows("trigger,sex,ages,years,observed,expected,gap,error,threshold,fired");
        for (Finding finding : review.findings()) {
            rows.add(
                    finding.trigger(),
                    finding.sex(),
                    finding.ages(),
                    finding.years(),
                    finding.observed(),
                    finding.expected(),
                    finding.gap(),
                    finding.error(),
                    finding.threshold(),
                    finding.fired());
        }
        return rows;
    }

    private Rows values(Headline headline) {
        Rows rows = new Rows("measure,sex,age,version " + review.inForce() + ",candidate,change");
        for (Headline.Value value : headline.values()) {
            rows.add(
                    value.measure(),
                    value.sex(),
                    value.age(),
                    rounded(value.previous()),
                    rounded(value.value()),
                    rounded(value.change()));
        }
        return rows;
    }

    private static Rows percentiles(Spread spread) {
        Rows rows = new Rows("measure,sex,age"
                + spread.levels().stream().map(level -> "," + level + "%").collect(Collectors.joining()));
        for (Spread.Value value : spread.values()) {
            rows.add(Stream.concat(
                            Stream.of(value.measure(), value.sex(), value.age()),
                            value.percentiles().stream().map(ReviewReport::rounded))
                    .toArray());
        }
        return rows;
    }

    private Rows byCause() {
        Rows rows = new Rows("measure,sex,age,restated data,new data,basis,reference table,engine,total");
        for (Movement move : review.change()) {
            rows.add(
                    move.measure(),
                    move.sex(),
                    move.age(),
                    rounded(move.restatedData()),
                    rounded(move.newData()),
                    rounded(move.basis()),
                    rounded(move.referenceTable()),
                    rounded(move.engine()),
                    rounded(move.total()));
        }
        return rows;
    }

    /** A column for each band. Values at different ages share a band's last age, but not always its first. */
    private Rows byAge() {
        SortedMap<Integer, Ages> bands = new TreeMap<>();
        review.change()
                .forEach(move -> move.byAge()
                        .forEach(part -> bands.putIfAbsent(part.ages().last(), part.ages())));
        Rows rows = new Rows("measure,sex,age"
                + bands.values().stream().map(band -> "," + band).collect(Collectors.joining()));
        for (Movement move : review.change()) {
            List<@Nullable Object> cells = new ArrayList<>(List.of(move.measure(), move.sex(), move.age()));
            cells.addAll(Collections.nCopies(bands.size() - move.byAge().size(), null));
            move.byAge().forEach(part -> cells.add(rounded(part.change())));
            rows.add(cells.toArray());
        }
        return rows;
    }

    private static @Nullable BigDecimal rounded(@Nullable Double value) {
        return value == null ? null : BigDecimal.valueOf(value).setScale(3, RoundingMode.HALF_EVEN);
    }
}
