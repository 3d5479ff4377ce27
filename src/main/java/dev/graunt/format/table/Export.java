package dev.graunt.format.table;

import static dev.graunt.actuarial.lifetable.DeathProbabilities.LAST_AGE;

import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.projection.MortalityTable;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table as it is to be written.
 *
 * @param name the table's id, and its version if it has one
 * @param lineage what it was made from, for the formats that have room for that
 */
public record Export(MortalityTable table, View view, String name, List<Fact> lineage) {
    /** One line of a table's lineage. */
    public record Fact(String label, String value) {}

    /** One rate. */
    public record Rate(Sex sex, int age, int year, BigDecimal value) {}

    /** The name of its column of rates. */
    public String column() {
        return isScale() ? "improvement" : "q";
    }

    boolean isScale() {
        return view instanceof View.Scale;
    }

    IntStream ages() {
        return IntStream.rangeClosed(view.firstAge(table), LAST_AGE);
    }

    IntStream years(int age) {
        Years years = view.years(table, age);
        return IntStream.rangeClosed(years.first(), years.last());
    }

    BigDecimal rate(Sex sex, int age, int year) {
        return view.rate(table, sex, age, year);
    }

    /** By sex, then year, then age. */
    public List<Rate> rates() {
        return table.sexes().stream()
                .flatMap(sex -> ages().boxed()
                        .flatMap(age -> years(age).mapToObj(year -> new Rate(sex, age, year, rate(sex, age, year)))))
                .sorted(Comparator.comparing(Rate::sex).thenComparingInt(Rate::year))
                .toList();
    }

    /** The headings of a grid's columns of rates. A cohort has one, since each of its ages has a year of its own. */
    List<String> gridHeadings() {
        return view instanceof View.Cohort
                ? List.of(column())
                : years(LAST_AGE).mapToObj(Integer::toString).toList();
    }

    /** What it holds and the table's hash, and then its lineage. */
    List<Fact> facts() {
        return Stream.concat(
                        Stream.of(
                                new Fact("Table", name),
                                new Fact("Holds", view.describe()),
                                new Fact("SHA-256 of the table's long CSV", TableCsv.sha256(table))),
                        lineage.stream())
                // XML cannot hold control characters.
                .map(fact -> new Fact(fact.label(), fact.value().replaceAll("[\\p{Cc}\\x{FFFE}\\x{FFFF}]", " ")))
                .toList();
    }
}
