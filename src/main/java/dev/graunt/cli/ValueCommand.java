package dev.graunt.cli;

import dev.graunt.actuarial.projection.Timeline;
import dev.graunt.actuarial.simulation.Question;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Values lives under a table. */
@Command(name = "value", description = "Gives life expectancies, survival and annuity values under a table.")
final class ValueCommand implements Runnable {
    @Parameters(index = "0", paramLabel = "TABLE", description = "A table, or a basis file.")
    private Path table;

    @Parameters(
            index = "1..*",
            arity = "0..*",
            paramLabel = "FILE",
            description = "Experience files: for a basis, and for the years before the table's base year.")
    private List<Path> files = new ArrayList<>();

    @Mixin
    private Valuation valuation;

    @Mixin
    private Building building;

    @Mixin
    private Reading reading;

    @Mixin
    private Rows.Choice output;

    @Mixin
    private Terminal terminal;

    @Override
    public void run() {
        Timeline timeline =
                building.timeline(table, reading.readEverySex(files, terminal), valuation.infancy(), terminal);
        Rows rows = new Rows("measure,sex,age,year,value");
        for (Valuation.Item item : valuation.items(reading.among(timeline.sexes()))) {
            Question question = item.question();
            rows.add(item.measure(), question.sex(), question.age(), question.year(), question.under(timeline));
        }
        rows.write(terminal.out(), output.format);
    }
}
