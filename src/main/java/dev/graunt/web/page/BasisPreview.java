package dev.graunt.web.page;

import dev.graunt.actuarial.CalculationException;
import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.basis.Basis;
import dev.graunt.basis.review.Backtest;
import dev.graunt.basis.review.Proposal;
import dev.graunt.pipeline.review.Previews;
import dev.graunt.trigger.BuiltTable;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a basis would give, or what is wrong with it.
 *
 * @param values null where it gives no table
 * @param backtest null where there is none, and the notes say why
 */
public record BasisPreview(
        List<Mistake> mistakes,
        List<String> notes,
        @Nullable Listing values,
        List<Chart> charts,
        @Nullable Listing backtest) {
    private static final Pattern PLACE = Pattern.compile(BasisPage.NAME + "(?::(\\d+))?(?::\\d+)?: (.*)");

    /**
     * One thing that is wrong.
     *
     * @param line counted from 1; 0 where it has none
     * @param text that line of the basis
     */
    public record Mistake(int line, String text, String message) {}

    static BasisPreview refusing(String yaml, String messages) {
        List<String> lines = yaml.lines().toList();
        return new BasisPreview(
                messages.lines()
                        .map(message -> {
                            Matcher place = PLACE.matcher(message);
                            int line = place.matches() && place.group(1) != null ? Integer.parseInt(place.group(1)) : 0;
                            return new Mistake(
                                    line,
                                    line >= 1 && line <= lines.size() ? lines.get(line - 1) : "",
                                    place.matches() ? place.group(2) : message);
                        })
                        .toList(),
                List.of(),
                null,
                List.of(),
                null);
    }

    static BasisPreview of(Previews.Draft draft, @Nullable Integer from) {
        Basis basis = draft.recipe().basis();
        List<String> notes = new ArrayList<>(basis.notes());
        BuiltTable built;
        try {
            built = draft.recipe().edition().main();
        } catch (MissingDataException | CalculationException e) {
            notes.add("The basis is well formed, but gives no table on today's data: " + e.getMessage());
            return new BasisPreview(List.of(), notes, null, List.of(), null);
        }
        notes.addAll(built.provenance().notes());
        List<Chart> charts = new ArrayList<>();
        for (Sex sex : built.table().sexes()) {
            TableCharts of = new TableCharts(built.table(), sex);
            Stream.of(of.expectancy(null), of.improvement(List.of()))
                    .map(chart -> chart.about(Words.people(sex)))
                    .forEach(charts::add);
        }
        Listing backtest = null;
        try {
            backtest = backtest(draft.backtest(from), basis);
        } catch (MissingDataException | CalculationException e) {
            notes.add("There is no back-test: " + e.getMessage());
        }
        return new BasisPreview(
                List.of(),
                notes,
                Listing.of(built.headline(draft.inForce(), basis.annuity()), "In force", "This basis"),
                charts,
                backtest);
    }

    private static Listing backtest(List<Backtest.Year> years, Basis basis) {
        Listing listing = Listing.of(
                "With every review approved"
                        + (basis.referenceTable().isPresent() ? ", and the reference table as it is today" : ""),
                "Year",
                "What happens",
                "#Impact",
                "#Version");
        for (Backtest.Year year : years) {
            Proposal proposal = year.proposal();
            String quiet = year.tested() == 0 ? "The first table is built." : "No trigger fires.";
            listing.add(
                    year.year(),
                    year.causes().isEmpty()
                            ? quiet
                            : Words.sentence(year.causes().get(0).detail())
                                    + (year.trouble() == null ? "" : " No candidate: " + year.trouble()),
                    proposal == null ? "" : Words.percent(proposal.headline().impact()),
                    year.version());
        }
        return listing;
    }
}
