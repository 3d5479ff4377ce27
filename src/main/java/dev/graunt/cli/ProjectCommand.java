package dev.graunt.cli;

import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.basis.Basis;
import dev.graunt.basis.Engine;
import dev.graunt.format.table.Export;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Builds a basis's table from files. */
@Command(name = "project", description = "Builds the table that a basis describes.")
final class ProjectCommand implements Runnable {
    @Parameters(index = "0", paramLabel = "BASIS", description = "A basis file.")
    private Path basisFile;

    @Parameters(index = "1..*", arity = "0..*", paramLabel = "FILE", description = "Experience files.")
    private List<Path> files = new ArrayList<>();

    @Mixin
    private Building building;

    @Mixin
    private Reading reading;

    @Mixin
    private TableOutput output;

    @Mixin
    private Terminal terminal;

    @Override
    public void run() {
        output.check();
        Basis basis = Building.read(basisFile, terminal);
        building.reference.requireUsedBy(basis);
        MortalityTable table = building.build(basis, reading.read(files, terminal), terminal);
        List<Export.Fact> lineage = new ArrayList<>(List.of(
                new Export.Fact("Title", basis.title()),
                new Export.Fact("Basis", String.valueOf(basisFile.getFileName()))));
        files.forEach(file -> lineage.add(new Export.Fact("Experience", String.valueOf(file.getFileName()))));
        lineage.add(new Export.Fact("Engine version", Integer.toString(Engine.VERSION)));
        lineage.add(new Export.Fact("Published", "no: built from files, with no review"));
        output.write(building.nameOf(basis), table, lineage, terminal);
    }
}
