package dev.graunt.format.basis;

import dev.graunt.basis.Basis;
import dev.graunt.format.InputException;
import dev.graunt.format.InputFile;
import dev.graunt.format.TextFile;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * A basis file with the contents of the files that it names, so that it can be read anywhere: a server opens no path.
 *
 * @param files by the names that the basis gives them
 */
public record BasisSource(TextFile yaml, Map<String, String> files) {
    public BasisSource {
        files = Collections.unmodifiableMap(new TreeMap<>(files));
    }

    /** Reads and checks a basis, and gathers the files that it names, which are relative to it. */
    public static BasisSource load(Path file) {
        return gather(
                TextFile.read(file), name -> FileText.of(InputFile.of(file.resolveSibling(name.replace('\\', '/')))));
    }

    /** Checks a basis, and asks for the {@link FileText} of each file that it names. */
    public static BasisSource gather(TextFile yaml, UnaryOperator<String> contents) {
        Map<String, String> files = new TreeMap<>();
        BasisFile.read(yaml, name -> files.computeIfAbsent(name, contents));
        return new BasisSource(yaml, files);
    }

    /**
     * The basis that it states.
     *
     * @throws InputException with the line and the remedy
     */
    public Basis basis() {
        return BasisFile.read(
                yaml,
                name -> Optional.ofNullable(files.get(name))
                        .orElseThrow(
                                () -> new InputException(name, "was not sent with the basis; put it under 'files'")));
    }
}
