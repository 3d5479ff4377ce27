package dev.graunt.cli;

import dev.graunt.actuarial.lifetable.Infancy;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.actuarial.projection.Timeline;
import dev.graunt.actuarial.simulation.Scenarios;
import dev.graunt.basis.Basis;
import dev.graunt.basis.Engine;
import dev.graunt.basis.Outlook;
import dev.graunt.basis.review.Recipe;
import dev.graunt.format.InputException;
import dev.graunt.format.InputFile;
import dev.graunt.format.Spelling;
import dev.graunt.format.basis.BasisSource;
import dev.graunt.format.table.TableFormat;
import dev.graunt.trigger.BuiltTable;
import dev.graunt.trigger.Evidence;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that builds a table from a basis file, or takes either. */
final class Building {
    @Mixin
    ReferenceTable reference;

    @Option(names = "--variant", paramLabel = "NAME", description = "Builds this variant of the basis.")
    private @Nullable String variant;

    static boolean isBasis(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).matches(".*\\.ya?ml");
    }

    static Basis read(Path file, Terminal terminal) {
        Basis basis = BasisSource.load(file).basis();
        basis.notes().forEach(terminal::warn);
        return basis;
    }

    /** A saved table, or the table of a basis file. */
    MortalityTable table(Path file, Selection selection, Terminal terminal) {
        requireBasisForVariant(file);
        return isBasis(file)
                ? build(read(file, terminal), selection, terminal)
                : TableFormat.read(InputFile.of(file), selection.sex());
    }

    /** A table with the files' experience joined on before its base year; or, with no table, the experience alone. */
    Timeline timeline(@Nullable Path file, Selection selection, Infancy infancy, Terminal terminal) {
        if (file == null || !isBasis(file)) {
            requireBasisForVariant(file);
            return new Timeline(
                    file != null && selection.all().isEmpty() ? Evidence.NONE.own() : selection.one(),
                    file == null ? null : table(file, selection, terminal),
                    infancy);
        }
        Basis basis = read(file, terminal);
        return new Timeline(selection.evidenceFor(basis).own(), build(basis, selection, terminal), infancy);
    }

    /** By the very function that the pipeline uses. */
    MortalityTable build(Basis basis, Selection selection, Terminal terminal) {
        return built(recipe(basis, selection, terminal), terminal).table();
    }

    Scenarios scenarios(Basis basis, Selection selection, Terminal terminal) {
        Recipe recipe = recipe(basis, selection, terminal);
        return recipe.scenarios(built(recipe, terminal), variant);
    }

    private Recipe recipe(Basis basis, Selection selection, Terminal terminal) {
        Evidence evidence = selection.evidenceFor(basis);
        Story.waiting(evidence.own().population(), evidence.own().waiting()).forEach(terminal::warn);
        return new Recipe(basis, 1, evidence, referenceTable(basis, selection, terminal), Engine.VERSION);
    }

    private BuiltTable built(Recipe recipe, Terminal terminal) {
        BuiltTable built = recipe.build(outlook(recipe.basis(), variant));
        built.provenance().notes().forEach(note -> terminal.note("note: " + note));
        return built;
    }

    private void requireBasisForVariant(@Nullable Path file) {
        if (variant != null && (file == null || !isBasis(file))) {
            throw new InputException("--variant", "applies only to a basis file");
        }
    }

    Building withoutVariant() {
        Building main = new Building();
        main.reference = reference;
        return main;
    }

    /** The name of the table that it builds of a basis. */
    String nameOf(Basis basis) {
        return basis.id() + (variant == null ? "" : "." + variant);
    }

    private static Outlook outlook(Basis basis, @Nullable String variant) {
        Outlook outlook = variant == null ? basis.outlook() : basis.variants().get(variant);
        if (outlook == null) {
            throw new InputException(
                    basis.id(),
                    "has no variant '" + variant + "'; "
                            + Spelling.suggest(
                                    String.valueOf(variant), basis.variants().keySet()));
        }
        return outlook;
    }

    private @Nullable MortalityTable referenceTable(Basis basis, Selection selection, Terminal terminal) {
        Path file = reference.fileFor(basis).orElse(null);
        if (file == null || !isBasis(file)) {
            return file == null ? null : TableFormat.read(InputFile.of(file), selection.sex());
        }
        Basis other = read(file, terminal);
        return Engine.build(
                        other,
                        outlook(other, ReferenceTable.variantFor(basis)),
                        selection.unchosen().evidenceFor(other),
                        null)
                .table();
    }
}
