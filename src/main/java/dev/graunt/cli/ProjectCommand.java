package dev.graunt.cli;

import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.basis.Basis;
import dev.graunt.basis.Engine;
import dev.graunt.format.InputException;
import dev.graunt.format.TextFile;
import dev.graunt.format.basis.BasisFile;
import dev.graunt.format.table.TableFormat;
import dev.graunt.trigger.BuiltTable;
import dev.graunt.trigger.Evidence;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Builds a basis's table from files, by the very function that the pipeline uses. */
@Command(name = "project", description = "Builds the table that a basis describes.")
final class ProjectCommand implements Runnable {
    @Parameters(index = "0", paramLabel = "BASIS", description = "A basis file.")
    private Path basisFile;

    @Parameters(index = "1..*", arity = "0..*", paramLabel = "FILE", description = "Experience files.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--reference-table",
            paramLabel = "TABLE",
            description = "For a base that is a ratio: the reference's table, or its basis file.")
    private @Nullable Path referenceTable;

    @Option(names = "--out", paramLabel = "FILE", description = "Saves the table, as .csv or .json.")
    private @Nullable Path out;

    @Mixin
    private Reading reading;

    @Mixin
    private Rows.Choice output;

    @Mixin
    private Terminal terminal;

    @Override
    public void run() {
        TableOutput destination = new TableOutput(out, output.format, terminal);
        Basis basis = BasisFile.read(TextFile.read(basisFile));
        Selection selection = reading.read(files, terminal);
        Evidence evidence = selection.evidence(selection.forBasis(basis.population()));
        Story.waiting(evidence.own().population(), evidence.own().waiting()).forEach(terminal::warn);
        BuiltTable built = Engine.build(basis, evidence, referenceFor(basis, selection));
        destination.write(basis.id(), built.table());
    }

    private @Nullable MortalityTable referenceFor(Basis basis, Selection selection) {
        if (basis.referenceTable().isEmpty()) {
            if (referenceTable != null) {
                throw new InputException("--reference-table", "applies only to a basis whose base is a ratio");
            }
            return null;
        }
        if (referenceTable == null) {
            throw new MissingDataException("the basis is built on the table '"
                    + basis.referenceTable().get() + "'; give that with --reference-table");
        }
        TextFile file = TextFile.read(referenceTable);
        if (!file.name().toLowerCase(Locale.ROOT).matches(".*\\.ya?ml")) {
            return TableFormat.read(file);
        }
        Basis reference = BasisFile.read(file);
        Selection unchosen = new Selection(selection.all(), null, null);
        return Engine.build(reference, unchosen.evidence(unchosen.forBasis(reference.population())), null)
                .table();
    }
}
