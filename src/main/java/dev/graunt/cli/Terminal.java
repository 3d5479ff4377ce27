package dev.graunt.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command's two streams. */
@Command
final class Terminal {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    /** Text from users or files, made safe to show: no control character reaches the terminal. */
    static String printable(String text) {
        return text.chars().anyMatch(Character::isISOControl) ? text.replaceAll("\\p{Cc}", " ") : text;
    }

    PrintWriter out() {
        return command.commandLine().getOut();
    }

    /** A line of the result. */
    void say(String line) {
        out().print(printable(line) + "\n");
        out().flush();
    }

    /** A line of progress. */
    void note(String line) {
        command.commandLine().getErr().println(printable(line));
    }

    /** A progress bar, each of whose lines overwrites the last. End it with an empty note. */
    ProgressBarBuilder bar(String task, long steps) {
        return new ProgressBarBuilder()
                .setTaskName(task)
                .setInitialMax(steps)
                .setStyle(ProgressBarStyle.ASCII)
                .setConsumer(new DelegatingProgressBarConsumer(
                        line -> command.commandLine()
                                .getErr()
                                .append('\r')
                                .append(line)
                                .flush(),
                        80));
    }

    void warn(String line) {
        note("warning: " + line);
    }

    /** Writes a file whole, so that a reader never finds half of it. */
    static void save(Path file, byte[] contents) {
        Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
        try {
            Path partial = Files.createDirectories(folder).resolve("." + file.getFileName() + ".partial");
            Files.move(Files.write(partial, contents), file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new CommandFailure("cannot write " + file + ": " + e);
        }
    }
}
