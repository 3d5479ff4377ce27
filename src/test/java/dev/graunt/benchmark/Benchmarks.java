package dev.graunt.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.graunt.Inputs;
import dev.graunt.format.table.TableCsv;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs under {@code mvn -Pbenchmark test}. Its name keeps it out of an ordinary run of the tests. */
class Benchmarks {

    @TempDir
    Path folder;

    @Test
    void tables() throws RunnerException {
        assertThat(jmh(TableBenchmark.class)).isNotEmpty();
    }

    /**
     * Made-up weekly deaths in Statistics Canada's layout, of 26 MB and of 260 MB, each read by a process of its own.
     */
    @Test
    void streaming() throws IOException, InterruptedException {
        List<Double> seconds = new ArrayList<>();
        for (int places : List.of(14, 140)) {
            Path file = folder.resolve(places + ".csv");
            try (Writer out = Files.newBufferedWriter(file)) {
                out.write("REF_DATE,GEO,DGUID,Age at time of death,Sex,Characteristics,UOM,UOM_ID,"
                        + "SCALAR_FACTOR,SCALAR_ID,VECTOR,COORDINATE,VALUE,STATUS,SYMBOL,TERMINATED,DECIMALS\n");
                for (int cell = 0; cell < 626 * places * 15; cell++) {
                    int age = 20 * (cell / 3 % 5);
                    out.write(Stream.of(
                                    LocalDate.of(2010, 1, 9).plusWeeks(cell / 15 / places),
                                    "Province " + cell / 15 % places + ", place of occurrence",
                                    "2016A000011124",
                                    "Age at time of death, " + age + " to " + (age + 19) + " years",
                                    List.of("Both sexes", "Males", "Females").get(cell % 3),
                                    "Number of deaths",
                                    "Number",
                                    223,
                                    "units",
                                    0,
                                    "v1161320321",
                                    "1.1.1.1",
                                    cell % 997,
                                    "",
                                    "",
                                    "",
                                    0)
                            .map(field -> "\"" + field + "\"")
                            .collect(Collectors.joining(",", "", "\n")));
                }
            }
            seconds.add(Peer.processSeconds("./graunt", "ingest", "--dry-run", "--by", "GEO", file));
        }
        row("Reading 260 MB against 26 MB", "Graunt", seconds.get(1), seconds.get(0));
        assertThat(seconds.get(1)).isLessThan(11 * seconds.get(0));
    }

    @Test
    void models() throws IOException, InterruptedException, RunnerException {
        List<Path> usa = Inputs.hmdFiles("USA");
        ModelBenchmark graunt = new ModelBenchmark();
        graunt.read();
        Path table = Files.write(folder.resolve("table.csv"), TableCsv.write(graunt.table()));
        String python = System.getProperty("python", "/usr/bin/python3");
        Peer gnm = Peer.run("Rscript", Peer.SCRIPTS.resolve("fit.R"), "lee-carter", usa, 3);
        Peer gnmApc = Peer.run("Rscript", Peer.SCRIPTS.resolve("fit.R"), "apc", usa, 3);
        Peer bam = Peer.run("Rscript", Peer.SCRIPTS.resolve("fit.R"), "p-spline", usa, 3);
        Peer numpy = Peer.run(python, Peer.SCRIPTS.resolve("peers.py"), "lee-carter", usa, table);
        Peer numpyScenarios = Peer.run(python, Peer.SCRIPTS.resolve("peers.py"), "scenarios", usa, table);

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
                Peer.processSeconds("Rscript", Peer.SCRIPTS.resolve("fit.R"), "lee-carter", usa, 1),
                Peer.processSeconds(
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
}
