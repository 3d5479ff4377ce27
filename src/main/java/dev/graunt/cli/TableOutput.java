package dev.graunt.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.format.table.TableCsv;
import dev.graunt.format.table.TableFormat;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Where a table goes: to the file of {@code --out}, or else to standard output. */
final class TableOutput {
    private final @Nullable Path file;
    private final Rows.Format format;
    private final Terminal terminal;

    /** Refuses an unknown extension at once, before any work is done. */
    TableOutput(@Nullable Path file, Rows.Format format, Terminal terminal) {
        this.file = file;
        this.format = format;
        this.terminal = terminal;
        if (file != null) {
            TableFormat.of(file);
        }
    }

    void write(String name, MortalityTable table) {
        if (file != null) {
            Terminal.save(file, TableFormat.of(file).write(table));
        } else if (format == Rows.Format.CSV) {
            terminal.out().print(new String(TableCsv.write(table), UTF_8));
        } else {
            rowsOf(table).write(terminal.out(), format);
        }
        terminal.note(name + ": ages " + table.firstAge() + "-120, years " + table.years() + ", sha256 "
                + TableCsv.sha256(table));
    }

    private static Rows rowsOf(MortalityTable table) {
        Rows rows = new Rows("sex,age,year,q");
        for (Sex sex : table.sexes()) {
            for (int year = table.years().first(); year <= table.years().last(); year++) {
                for (int age = table.firstAge(); age <= DeathProbabilities.LAST_AGE; age++) {
                    rows.add(sex, age, year, table.q(sex, age, year));
                }
            }
        }
        return rows;
    }
}
