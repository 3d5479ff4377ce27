package dev.graunt.cli;

import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.model.Fit;
import dev.graunt.actuarial.model.JumpOff;
import dev.graunt.actuarial.model.Model;
import dev.graunt.actuarial.model.ModelOptions;
import dev.graunt.format.InputException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Fits one model to one sex. */
@Command(name = "fit", description = "Fits a mortality model, and forecasts with it.")
final class FitCommand implements Runnable {
    private static final int LONGEST_HORIZON = 249;

    @Parameters(index = "0", paramLabel = "MODEL", description = "One of ${COMPLETION-CANDIDATES}.")
    private Model model;

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "FILE", description = "Experience files.")
    private List<Path> files;

    @Mixin
    private FitWindow window;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Saves parameters.csv, fitted.csv and forecast.csv there.")
    private @Nullable Path out;

    @Option(names = "--horizon", paramLabel = "YEARS", description = "The years to forecast (default: 30).")
    private int horizon = 30;

    @Option(
            names = "--jump-off",
            paramLabel = "fitted|observed",
            description = "The rates that the forecast starts from (default: fitted).")
    private JumpOff jumpOff = JumpOff.FITTED;

    @Option(
            names = "--lambda-age",
            paramLabel = "N",
            description = "The penalty along age (default: the model's choice).")
    private @Nullable Double lambdaAge;

    @Option(names = "--lambda-year", paramLabel = "N", description = "The same along years.")
    private @Nullable Double lambdaYear;

    @Option(names = "--knot-spacing", paramLabel = "YEARS", description = "Between a spline's knots (default: 5).")
    private int knotSpacing = ModelOptions.USUAL.knotSpacing();

    @Option(names = "--ignore-dispersion", description = "For p-spline: takes the deaths to be Poisson.")
    private boolean ignoresDispersion;

    @Option(names = "--smooth-k", description = "For lee-carter-smooth: smooths k too.")
    private boolean smoothsK;

    @Option(
            names = "--match-deaths",
            description = "For lee-carter-svd: solves each k again, to give its year's deaths.")
    private boolean matchesDeaths;

    @Option(
            names = "--step-back",
            paramLabel = "YEARS",
            description = "For whittaker-henderson: where the blend starts (default: 2).")
    private int stepBack = ModelOptions.USUAL.stepBack();

    @Mixin
    private Reading reading;

    @Mixin
    private Rows.Choice output;

    @Mixin
    private Terminal terminal;

    @Spec
    private CommandSpec command;

    @Override
    public void run() {
        ModelOptions options = options();
        Experience experience = reading.read(files, terminal).one();
        Fit fit = model.fit(window.data(experience, FitWindow.sexOf(experience), terminal), options);
        fit.notes().forEach(terminal::warn);
        if (out != null) {
            save(fit, out);
        }
        Rows rows = new Rows("statistic,value");
        fit.statistics().forEach(statistic -> rows.add(statistic.name(), statistic.value()));
        rows.write(terminal.out(), output.format);
    }

    private ModelOptions options() {
        for (CommandLine.Model.OptionSpec given :
                command.commandLine().getParseResult().matchedOptions()) {
            String setting = given.longestName().substring("--".length());
            List<Model> takers = Arrays.stream(Model.values())
                    .filter(one -> one.settings().contains(setting))
                    .toList();
            if (!takers.isEmpty() && !takers.contains(model)) {
                throw new InputException(given.longestName(), "applies only to " + Story.list(takers));
            }
        }
        if (horizon < 1 || horizon > LONGEST_HORIZON) {
            throw new InputException("--horizon", "give from 1 to " + LONGEST_HORIZON + " years");
        }
        return InputException.at(
                model.toString(),
                () -> new ModelOptions(
                        lambdaAge,
                        lambdaYear,
                        knotSpacing,
                        !ignoresDispersion,
                        smoothsK,
                        matchesDeaths,
                        stepBack,
                        ModelOptions.USUAL.ultimate()));
    }

    private void save(Fit fit, Path folder) {
        Rows parameters = new Rows("parameter,index,value");
        fit.parameters().forEach(one -> parameters.add(one.name(), one.index(), one.value()));
        parameters.save(folder.resolve("parameters.csv"));
        Rows fitted = new Rows("age,year,deaths,exposure,m,residual");
        for (Fit.FittedCell cell : fit.cells()) {
            fitted.add(
                    cell.observed().ages(),
                    cell.year(),
                    cell.observed().deaths(),
                    cell.observed().exposure(),
                    cell.rate(),
                    cell.residual());
        }
        fitted.save(folder.resolve("fitted.csv"));
        fit.doubtAbout(horizon).ifPresent(terminal::warn);
        Rows forecast = new Rows("age,year,m,lower,upper");
        fit.forecastCells(horizon, jumpOff)
                .forEach(cell -> forecast.add(cell.ages(), cell.year(), cell.rate(), cell.lower(), cell.upper()));
        forecast.save(folder.resolve("forecast.csv"));
    }
}
