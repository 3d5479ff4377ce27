package dev.graunt.cli;

import dev.graunt.format.InputException;
import dev.graunt.platform.audit.Statement;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Who speaks, and why. */
final class Grounds {
    @Option(names = "--reason", required = true, paramLabel = "TEXT", description = "Why; it is kept for good.")
    private String reason;

    @Mixin
    private Person person;

    Statement statement() {
        return InputException.at("--reason and --by", () -> new Statement(person.name, reason));
    }
}
