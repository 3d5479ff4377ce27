package dev.graunt.cli;

import dev.graunt.actuarial.simulation.Question;
import dev.graunt.actuarial.simulation.Scenarios;
import dev.graunt.basis.Basis;
import dev.graunt.format.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import me.tongfei.progressbar.ProgressBar;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Draws a basis's scenarios, and gives the percentiles of values over them. */
@Command(
        name = "simulate",
        description = "Gives percentiles of life expectancy or annuity value over a basis's scenarios.")
final class SimulateCommand implements Runnable {
    /** From this many, a run takes long enough to want a progress bar. */
    private static final int MANY = 20_000;

    @Parameters(index = "0", paramLabel = "BASIS", description = "A basis file with an 'uncertainty'.")
    private Path basisFile;

    @Parameters(index = "1..*", arity = "0..*", paramLabel = "FILE", description = "Experience files.")
    private List<Path> files = new ArrayList<>();

    @Option(names = "--percentiles", split = ",", paramLabel = "PERCENT", description = "Default: 10,50,90.")
    private @Nullable List<Double> percentiles;

    @Option(names = "--scenarios", paramLabel = "N", description = "Up to 1,000,000 (default: the basis's).")
    private @Nullable Integer count;

    @Mixin
    private Valuation valuation;

    @Mixin
    private Building building;

    @Mixin
    private Reading reading;

    @Mixin
    private Rows.Choice output;

    @Mixin
    private Terminal terminal;

    @Override
    public void run() {
        List<Double> levels = Objects.requireNonNullElse(percentiles, List.of(10.0, 50.0, 90.0));
        if (!levels.stream().allMatch(level -> level > 0 && level < 100)) {
            throw new InputException("--percentiles", "give them in percent, above 0 and below 100, as in 2.5,50,97.5");
        }
        if (count != null && (count < 1 || count > Scenarios.MOST)) {
            throw new InputException("--scenarios", "give from 1 to 1,000,000");
        }
        Basis basis = Building.read(basisFile, terminal);
        List<Valuation.Item> items = valuation.items(reading.among(basis.sexes()));
        Scenarios stated = building.scenarios(basis, reading.readEverySex(files, terminal), terminal);
        Scenarios scenarios = count == null ? stated : stated.first(count);
        scenarios.notes().forEach(terminal::warn);
        List<List<Double>> found = percentiles(
                scenarios, items.stream().map(Valuation.Item::question).toList(), levels);
        Rows rows = new Rows("measure,sex,age,year,percentile,value");
        for (int i = 0; i < items.size(); i++) {
            Question question = items.get(i).question();
            for (int level = 0; level < levels.size(); level++) {
                rows.add(
                        items.get(i).measure(),
                        question.sex(),
                        question.age(),
                        question.year(),
                        levels.get(level),
                        found.get(i).get(level));
            }
        }
        rows.write(terminal.out(), output.format);
    }

    private List<List<Double>> percentiles(Scenarios scenarios, List<Question> questions, List<Double> levels) {
        if (scenarios.count() < MANY) {
            return scenarios.percentiles(questions, levels, done -> {});
        }
        try (ProgressBar bar = terminal.bar("scenarios", scenarios.count()).build()) {
            return scenarios.percentiles(questions, levels, bar::stepBy);
        } finally {
            terminal.note("");
        }
    }
}
