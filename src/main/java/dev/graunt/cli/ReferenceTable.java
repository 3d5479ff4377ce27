package dev.graunt.cli;

import dev.graunt.actuarial.MissingDataException;
import dev.graunt.basis.Basis;
import dev.graunt.format.InputException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --reference-table} option. */
final class ReferenceTable {
    @Option(
            names = "--reference-table",
            paramLabel = "TABLE",
            description = "For a base that is a ratio: the reference's table, or its basis file.")
    private @Nullable Path file;

    /** Empty if the basis is built on no table. */
    Optional<Path> fileFor(Basis basis) {
        return basis.referenceTable()
                .map(id -> Optional.ofNullable(file)
                        .orElseThrow(() -> new MissingDataException(
                                "the basis is built on the table '" + id + "'; give that with --reference-table")));
    }

    /** Refuses a reference that the basis would not use. */
    void requireUsedBy(Basis basis) {
        if (file != null && basis.referenceTable().isEmpty()) {
            throw new InputException("--reference-table", "applies only to a basis whose base is a ratio");
        }
    }

    /** The variant that a basis is built on; null for a main table. */
    static @Nullable String variantFor(Basis basis) {
        return basis.referenceTable()
                .filter(id -> id.contains("."))
                .map(id -> id.substring(id.indexOf('.') + 1))
                .orElse(null);
    }
}
