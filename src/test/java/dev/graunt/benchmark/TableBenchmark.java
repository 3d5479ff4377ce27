package dev.graunt.benchmark;

import dev.graunt.Inputs;
import dev.graunt.basis.Basis;
import dev.graunt.basis.Engine;
import dev.graunt.trigger.BuiltTable;
import dev.graunt.trigger.Evidence;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The time to build a table of 121 ages by 196 years for both sexes, from a basis that has been read. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class TableBenchmark {
    /** A basis in the fixtures, and then any experience that it needs. */
    @Param({"papers/oca-2014.yaml", "denmark.yaml denmark.csv", "papers/ssa-study-120.yaml papers/made-up-causes.csv"})
    public String files;

    private Basis basis;
    private Evidence evidence;

    @Setup
    public void read() {
        List<Path> paths = Stream.of(files.split(" ")).map(Inputs::fixture).toList();
        basis = Inputs.basis(paths.get(0));
        evidence = paths.size() == 1 ? Evidence.NONE : Evidence.of(Inputs.experience(paths.subList(1, 2)));
    }

    @Benchmark
    public BuiltTable build() {
        return Engine.build(basis, evidence, null);
    }
}
