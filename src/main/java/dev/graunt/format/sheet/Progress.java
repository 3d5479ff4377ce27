package dev.graunt.format.sheet;

/** Is told how far a pass through a delimited file has come, in characters. */
@FunctionalInterface
public interface Progress {
    Progress NONE = (name, done, total) -> {};

    void at(String name, long done, long total);
}
