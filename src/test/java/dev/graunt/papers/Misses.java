package dev.graunt.papers;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.graunt.Inputs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * Sets Graunt's figures beside a source's. It writes each pair to {@code target/printed-figures}, and prints the line
 * that docs/papers.md gives for them.
 */
final class Misses {
    private final String name;
    private final boolean relative;
    private final SummaryStatistics sizes = new SummaryStatistics();
    private final StringBuilder csv = new StringBuilder("figure,printed,graunt\n");
    private String worst = "";

    private Misses(String name, boolean relative) {
        this.name = name;
        this.relative = relative;
    }

    static Misses absolute(String name) {
        return new Misses(name, false);
    }

    /** In percent of the printed figure. */
    static Misses relative(String name) {
        return new Misses(name, true);
    }

    /** The printed figure is the row's, in this column. */
    void add(NamedCsvRecord row, String column, double graunt) {
        add(
                String.join(" ", row.getFields().subList(0, row.getHeader().indexOf(column))),
                Inputs.number(row, column),
                graunt);
    }

    void add(String figure, double printed, double graunt) {
        double size = Math.abs(relative ? 100 * (graunt / printed - 1) : graunt - printed);
        assertThat(size).as(figure).isFinite();
        if (sizes.getN() == 0 || size > sizes.getMax()) {
            worst = figure + ": " + printed + " printed, " + graunt + " here";
        }
        sizes.addValue(size);
        csv.append(figure + "," + printed + "," + graunt + "\n");
    }

    void assertWithin(int count, double each) {
        assertWithin(count, each, each);
    }

    void assertWithin(int count, double each, double onAverage) {
        report(count);
        assertThat(sizes.getMax()).as(worst).isLessThanOrEqualTo(each);
        assertThat(sizes.getMean()).isLessThanOrEqualTo(onAverage);
    }

    /** Also for figures that are known not to reproduce, whose miss the docs state. */
    void report(int count) {
        System.out.printf(
                Locale.ROOT,
                "| %s | %d | %.2g | %.2g | %s |%n",
                name,
                sizes.getN(),
                sizes.getMean(),
                sizes.getMax(),
                worst);
        try {
            Files.writeString(
                    Files.createDirectories(Path.of("target", "printed-figures"))
                            .resolve(name + ".csv"),
                    csv);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        assertThat(sizes.getN()).isEqualTo(count);
    }
}
