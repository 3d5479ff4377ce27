package dev.graunt.cli;

import picocli.CommandLine.Option;

/** The {@code --by} option. */
final class Person {
    @Option(
            names = "--by",
            paramLabel = "NAME",
            defaultValue = "${sys:user.name}",
            description = "Who does this (default: the system user).")
    String name;
}
