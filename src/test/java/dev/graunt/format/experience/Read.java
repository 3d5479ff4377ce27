package dev.graunt.format.experience;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.Inputs;
import dev.graunt.cli.Run;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The {@code read} command's result, in lines that a test can state. */
public record Read(Run run) {
    public static Read of(Object... arguments) {
        return new Read(Run.of("read --format csv", arguments));
    }

    public static Read text(String text, Object... options) {
        return bytes(text.getBytes(UTF_8), options);
    }

    public static Read bytes(byte[] bytes, Object... options) {
        try {
            Path file = Files.write(Files.createTempFile("graunt-test", ".dat"), bytes);
            Read read = of(file, List.of(options));
            Files.delete(file);
            return read;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Read source(String name, Object... options) {
        return of(Inputs.fixture("sources/" + name), List.of(options));
    }

    static Read shared(String name, Object... options) {
        return of(Inputs.shared("data/" + name), List.of(options));
    }

    /** As in "usa male 2019 65 deaths 29113". The cause stands before the measure, unless it is all. */
    public List<String> figures() {
        return run.rows().stream()
                .map(row ->
                        String.join(" ", row.getFields()).replace(" all ", " ").strip())
                .toList();
    }

    /** The sum of the figures whose line matches. */
    double sum(String pattern) {
        return figures().stream()
                .filter(line -> line.matches(pattern + " [\\d.]+"))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .sum();
    }

    public String notes() {
        return run.succeeded().err();
    }

    public String refusal() {
        assertThat(run.status()).as(run.out()).isEqualTo(2);
        return run.err();
    }
}
