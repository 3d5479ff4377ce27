package dev.graunt.cli;

import dev.graunt.basis.Basis;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Builds a basis's table from files. */
@Command(name = "project", description = "Builds the table that a basis describes.")
final class ProjectCommand implements Runnable {
    @Parameters(index = "0", paramLabel = "BASIS", description = "A basis file.")
    private Path basisFile;

    @Parameters(index = "1..*", arity = "0..*", paramLabel = "FILE", description = "Experience files.")
    private List<Path> files = new ArrayList<>();

    @Option(names = "--out", paramLabel = "FILE", description = "Saves the table, as .csv or .json.")
    private @Nullable Path out;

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
        TableOutput destination = new TableOutput(out, output.format, terminal);
        Basis basis = Building.read(basisFile, terminal);
        building.reference.requireUsedBy(basis);
        destination.write(building.nameOf(basis), building.build(basis, reading.read(files, terminal), terminal));
    }
}
