package dev.graunt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.graunt.Inputs;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;

/** One run of a command, in this JVM. */
public record Run(int status, String out, String err) {
    /** Runs the words of a command line, followed by further arguments such as files. */
    public static Run of(String words, Object... more) {
        String[] arguments = Stream.concat(
                        Stream.of(words.split(" ")),
                        Stream.of(more).flatMap(item -> item instanceof List<?> list ? list.stream() : Stream.of(item)))
                .map(String::valueOf)
                .toArray(String[]::new);
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Graunt.run(new PrintWriter(out), new PrintWriter(err), arguments);
        return new Run(status, out.toString(), err.toString());
    }

    /** Throws unless {@code serve} takes these arguments. It starts nothing. */
    public static void parseServe(List<String> arguments) {
        assertThat(arguments.get(0)).isEqualTo("serve");
        new CommandLine(new ServeCommand())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .parseArgs(arguments.stream().skip(1).toArray(String[]::new));
    }

    public Run succeeded() {
        assertThat(status).as(err).isZero();
        return this;
    }

    /** The rows of a run with {@code --format csv}. */
    public List<NamedCsvRecord> rows() {
        return Inputs.rows(succeeded().out);
    }
}
