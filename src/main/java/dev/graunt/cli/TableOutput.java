package dev.graunt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.format.InputException;
import dev.graunt.format.table.Export;
import dev.graunt.format.table.TableCsv;
import dev.graunt.format.table.TableFormat;
import dev.graunt.format.table.View;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say which rates of a table are written, how, and where. */
final class TableOutput {
    @Option(names = "--out", paramLabel = "FILE", description = "Saves it, as .csv, .json, .xml (XTbML) or .xlsx.")
    private @Nullable Path file;

    @Option(names = "--grid", description = "Writes CSV with a column for each year.")
    private boolean grid;

    @Option(names = "--period", paramLabel = "YEAR", description = "Only this calendar year.")
    private @Nullable Integer period;

    @Option(names = "--cohort", paramLabel = "YEAR", description = "Only those born in this year.")
    private @Nullable Integer cohort;

    @Option(names = "--scale", description = "The improvement scale that it implies, in place of its q.")
    private boolean scale;

    @Mixin
    private Rows.Choice output;

    /** Refuses what cannot be written at once, before any work is done. */
    void check() {
        View.of(period, cohort, scale);
        format();
    }

    private TableFormat format() {
        TableFormat format = file == null ? TableFormat.CSV : TableFormat.of(file);
        if (grid
                && (format == TableFormat.JSON
                        || format == TableFormat.XTBML
                        || (file == null && output.format == Rows.Format.JSON))) {
            throw new InputException("--grid", "applies only to CSV and to workbooks");
        }
        return grid && format == TableFormat.CSV ? TableFormat.GRID : format;
    }

    void write(String name, MortalityTable table, List<Export.Fact> lineage, Terminal terminal) {
        Export export = new Export(table, View.of(period, cohort, scale), name, lineage);
        if (file != null) {
            Terminal.save(file, format().write(export));
        } else if (grid || output.format == Rows.Format.CSV) {
            terminal.out().print(new String(format().write(export), UTF_8));
        } else {
            Rows rows = new Rows("sex,age,year," + export.column()).inPercent("improvement");
            export.rates()
                    .forEach(rate -> rows.add(
                            rate.sex(), rate.age(), rate.year(), rate.value().doubleValue()));
            rows.write(terminal.out(), output.format);
        }
        terminal.note(name + ": ages " + table.firstAge() + "-120, years " + table.years() + ", sha256 "
                + TableCsv.sha256(table));
    }
}
