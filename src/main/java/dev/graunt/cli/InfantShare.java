package dev.graunt.cli;

import dev.graunt.actuarial.lifetable.Infancy;
import dev.graunt.format.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --infant-share} option. */
final class InfantShare {
    @Option(
            names = "--infant-share",
            paramLabel = "F",
            description = "The part of the first year that an infant who dies does not live "
                    + "(default: 0.9; 0.875 for ssa-study-120).")
    private @Nullable Double share;

    Infancy or(Infancy usual) {
        Double given = share;
        return given == null ? usual : InputException.at("--infant-share", () -> new Infancy(given));
    }
}
