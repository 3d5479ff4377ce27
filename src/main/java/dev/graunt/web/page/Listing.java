package dev.graunt.web.page;

import dev.graunt.actuarial.valuation.Headline;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table of text, for people. */
public record Listing(String caption, List<Cell> headings, List<List<Cell>> rows) {
    /**
     * One cell.
     *
     * @param style its CSS class
     */
    public record Cell(String text, @Nullable String href, String style) {}

    /** A heading that begins with # stands over numbers. */
    static Listing of(String caption, String... headings) {
        return new Listing(
                caption,
                Stream.of(headings)
                        .map(text -> text.startsWith("#")
                                ? new Cell(text.substring(1), null, "number")
                                : new Cell(text, null, ""))
                        .toList(),
                new ArrayList<>());
    }

    static Cell link(Object text, String href) {
        return new Cell(text.toString(), href, "");
    }

    void add(@Nullable Object... cells) {
        rows.add(IntStream.range(0, cells.length)
                .mapToObj(column -> {
                    Cell given = cells[column] instanceof Cell cell
                            ? cell
                            : new Cell(Objects.toString(cells[column], ""), null, "");
                    return new Cell(
                            given.text(),
                            given.href(),
                            headings.get(column).style() + (given.text().length() > 40 ? " long" : ""));
                })
                .toList());
    }

    /** A table's headline values, beside those of another table where it has them. */
    static Listing of(Headline headline, String previous, String own) {
        boolean compares = headline.values().stream().anyMatch(value -> value.previous() != null);
        String caption = "Valued in " + headline.year() + ", with the annuity at " + Words.percent(headline.interest())
                + " interest";
        Listing listing =
                compares ? of(caption, "Value", "#" + previous, "#" + own, "#Change") : of(caption, "Value", "#" + own);
        for (Headline.Value value : headline.values()) {
            String name = Words.people(value.sex()) + ": "
                    + Words.measure(value.measure(), value.age()).toLowerCase(Locale.ROOT);
            if (compares) {
                listing.add(
                        name,
                        Words.number(value.previous(), 2),
                        Words.number(value.value(), 2),
                        Words.signed(value.change(), 2));
            } else {
                listing.add(name, Words.number(value.value(), 2));
            }
        }
        return listing;
    }
}
