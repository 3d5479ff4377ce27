package dev.graunt.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Another tool's answer, and its best time in the call. */
public record Peer(double answer, double seconds) {
    public static final Path SCRIPTS = Path.of("src/test/resources/peers");

    public static Peer run(Object... command) throws IOException, InterruptedException {
        String[] words = output(command).strip().split(" ");
        return new Peer(Double.parseDouble(words[0]), Double.parseDouble(words[1]));
    }

    /** The best of five, so that neither a build nor a cold disk counts. */
    public static double processSeconds(Object... command) throws IOException, InterruptedException {
        double best = Double.MAX_VALUE;
        for (int run = 0; run < 5; run++) {
            long start = System.nanoTime();
            output(command);
            best = Math.min(best, (System.nanoTime() - start) / 1e9);
        }
        return best;
    }

    private static String output(Object... command) throws IOException, InterruptedException {
        List<String> words = Stream.of(command)
                .flatMap(item -> item instanceof List<?> list ? list.stream() : Stream.of(item))
                .map(String::valueOf)
                .toList();
        Process process = new ProcessBuilder(words)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(String.join(" ", words)).isZero();
        return output;
    }
}
