package dev.graunt.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.graunt.Inputs;
import dev.graunt.format.table.TableCsv;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs under {@code mvn -Pbenchmark test}. Its name keeps it out of an ordinary run of the tests. */
class Benchmarks {
    private static final Path PEERS = Path.of("src/test/resources/peers");

    /** A peer's answer, and its best time in the call. */
    private record Peer(double answer, double seconds) {}

    @TempDir
    Path folder;

    @Test
    void tables() throws RunnerException {
        assertThat(jmh(TableBenchmark.class)).isNotEmpty();
    }

    @Test
    void models() throws IOException, InterruptedException, RunnerException {
        List<Path> usa = Inputs.hmdFiles("USA");
        ModelBenchmark graunt = new ModelBenchmark();
        graunt.read();
        Path table = Files.write(folder.resolve("table.csv"), TableCsv.write(graunt.table()));
        String python = System.getProperty("python", "/usr/bin/python3");
        Peer gnm = peer("Rscript", PEERS.resolve("fit.R"), "lee-carter", usa, 3);
        Peer gnmApc = peer("Rscript", PEERS.resolve("fit.R"), "apc", usa, 3);
        Peer bam = peer("Rscript", PEERS.resolve("fit.R"), "p-spline", usa, 3);
        Peer numpy = peer(python, PEERS.resolve("peers.py"), "lee-carter", usa, table);
        Peer numpyScenarios = peer(python, PEERS.resolve("peers.py"), "scenarios", usa, table);

        assertThat(List.of(gnm.answer(), numpy.answer()))
                .allSatisfy(deviance -> assertThat(graunt.leeCarter()).isCloseTo(deviance, withinPercentage(1e-6)));
        assertThat(graunt.apc()).isCloseTo(gnmApc.answer(), withinPercentage(1e-6));
        // mgcv chooses its lambdas by another criterion, and the scenarios have other random numbers.
        assertThat(graunt.pSpline()).isCloseTo(bam.answer(), withinPercentage(5));
        assertThat(graunt.scenarios()).isCloseTo(numpyScenarios.answer(), withinPercentage(5));

        Map<String, Double> seconds = jmh(ModelBenchmark.class);
        row("Poisson Lee-Carter", "gnm", gnm.seconds(), seconds.get("leeCarter"));
        row("Poisson Lee-Carter", "numpy", numpy.seconds(), seconds.get("leeCarter"));
        row("APC", "gnm", gnmApc.seconds(), seconds.get("apc"));
        row("P-spline", "mgcv", bam.seconds(), seconds.get("pSpline"));
        row("10,000 scenarios", "numpy", numpyScenarios.seconds(), seconds.get("scenarios"));
        row(
                "Ten times the scenarios",
                "Graunt",
                seconds.get("lastYearOfTenTimesTheScenarios"),
                seconds.get("lastYearOfScenarios"));
        row(
                "Poisson Lee-Carter, as a process",
                "Rscript",
                processSeconds("Rscript", PEERS.resolve("fit.R"), "lee-carter", usa, 1),
                processSeconds(
                        "./graunt", "fit", "lee-carter", usa, "--sex=male", "--ages=0-100", "--years=1950-2019"));
    }

    private static void row(String work, String peer, double its, double ours) {
        System.out.printf(Locale.ROOT, "| %s | %s | %.3g | %.3g | %.1f |%n", work, peer, its, ours, its / ours);
    }

    private static Map<String, Double> jmh(Class<?> benchmark) throws RunnerException {
        Map<String, Double> scores = new HashMap<>();
        for (RunResult result : new Runner(new OptionsBuilder()
                        .include(benchmark.getSimpleName())
                        .jvmArgsPrepend("-Dgraunt.shared=" + System.getProperty("graunt.shared"))
                        .shouldFailOnError(true)
                        .build())
                .run()) {
            scores.put(
                    result.getPrimaryResult().getLabel(),
                    result.getPrimaryResult().getScore());
        }
        return scores;
    }

    private static Peer peer(Object... command) throws IOException, InterruptedException {
        String[] words = output(command).strip().split(" ");
        return new Peer(Double.parseDouble(words[0]), Double.parseDouble(words[1]));
    }

    /** The best of five, so that neither a build nor a cold disk counts. */
    private static double processSeconds(Object... command) throws IOException, InterruptedException {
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
