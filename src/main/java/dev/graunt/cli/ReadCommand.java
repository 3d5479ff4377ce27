package dev.graunt.cli;

import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.Figure;
import dev.graunt.actuarial.experience.Series;
import dev.graunt.actuarial.experience.SeriesKey;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Shows what Graunt understands of some files. */
@Command(name = "read", description = "Lists the figures in experience files, as Graunt understands them.")
final class ReadCommand implements Runnable {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = "Experience files.")
    private List<Path> files;

    @Mixin
    private Reading reading;

    @Mixin
    private Rows.Choice output;

    @Mixin
    private Terminal terminal;

    @Override
    public void run() {
        Rows rows = new Rows("population,sex,year,ages,cause,measure,value");
        long suppressed = 0;
        for (Experience experience : reading.read(files, terminal).wanted()) {
            for (Series series : experience.series()) {
                SeriesKey key = series.key();
                for (Figure figure : series.figures()) {
                    Double value = figure instanceof Figure.Stated stated ? stated.value() : null;
                    rows.add(
                            experience.population(),
                            key.sex(),
                            key.year(),
                            figure.ages(),
                            key.cause(),
                            key.measure(),
                            value);
                    suppressed += figure instanceof Figure.Suppressed ? 1 : 0;
                }
            }
        }
        if (suppressed > 0) {
            terminal.note("note: " + suppressed + " of the empty values are suppressed, not missing");
        }
        rows.write(terminal.out(), output.format);
    }
}
