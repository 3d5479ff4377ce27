package dev.graunt.benchmark;

import static dev.graunt.actuarial.experience.Sex.FEMALE;
import static dev.graunt.actuarial.experience.Sex.MALE;

import dev.graunt.Inputs;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.YearWeights;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.lifetable.Infancy;
import dev.graunt.actuarial.model.Model;
import dev.graunt.actuarial.model.ModelData;
import dev.graunt.actuarial.model.ModelOptions;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.actuarial.projection.MpBlend;
import dev.graunt.actuarial.simulation.Question;
import dev.graunt.basis.Engine;
import dev.graunt.basis.review.Recipe;
import dev.graunt.trigger.BuiltTable;
import dev.graunt.trigger.Evidence;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The work on which Graunt is set against its peers: US data of 1950-2019, and for the fits, males aged 0-100. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 4, time = 1)
@Fork(
        value = 1,
        jvmArgsAppend = {"-Xmx256m", "-XX:+UseSerialGC"})
public class ModelBenchmark {
    /** Its table ends 75 years after the data. */
    private static final String BASIS = """
            id: usa
            population: usa
            horizon: 75
            base: {method: experience, years: 1}
            improvement: {method: scale, rates: 1%}
            uncertainty: {method: correlated-random-walk, years: 1950-2019}
            """;

    /** As mgcv is run. */
    private static final ModelOptions POISSON =
            new ModelOptions(null, null, 5, false, false, false, 0, MpBlend.USUAL_ULTIMATE);

    private ModelData males;
    private Recipe recipe;
    private BuiltTable built;

    @Setup
    public void read() {
        Experience usa = Inputs.hmd("USA").through(2019);
        males = ModelData.of(usa.history(MALE).in(new Years(1950, 2019)), new Ages(0, 100), YearWeights.EQUAL);
        recipe = new Recipe(Inputs.basis(BASIS), 1, Evidence.of(usa), null, Engine.VERSION);
        built = recipe.edition().main();
    }

    MortalityTable table() {
        return built.table();
    }

    /** On a copy of the data, so that their logarithms count too. */
    private double deviance(Model model) {
        return model.fit(males.resampled(deaths -> deaths), POISSON).deviance();
    }

    @Benchmark
    public double leeCarter() {
        return deviance(Model.LEE_CARTER);
    }

    @Benchmark
    public double apc() {
        return deviance(Model.APC);
    }

    @Benchmark
    public double pSpline() {
        return deviance(Model.P_SPLINE);
    }

    @Benchmark
    public double scenarios() {
        return width(10_000, 2020);
    }

    @Benchmark
    public double lastYearOfScenarios() {
        return width(10_000, 2094);
    }

    @Benchmark
    public double lastYearOfTenTimesTheScenarios() {
        return width(100_000, 2094);
    }

    /**
     * Keeps e₀ and e₆₅ of each sex and year from the first. Returns the width of the 80% interval of the last male e₆₅.
     */
    private double width(int count, int firstYear) {
        List<Question> questions = new ArrayList<>();
        for (Sex sex : List.of(FEMALE, MALE)) {
            for (int age : List.of(0, 65)) {
                IntStream.rangeClosed(firstYear, 2094)
                        .forEach(year -> questions.add(new Question.PeriodExpectancy(sex, age, year, Infancy.USUAL)));
            }
        }
        List<Double> last = recipe.scenarios(built, null)
                .first(count)
                .percentiles(questions, List.of(10.0, 50.0, 90.0), done -> {})
                .get(questions.size() - 1);
        return last.get(2) - last.get(0);
    }
}
