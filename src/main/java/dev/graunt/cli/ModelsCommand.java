package dev.graunt.cli;

import dev.graunt.actuarial.CalculationException;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import dev.graunt.actuarial.model.Fit;
import dev.graunt.actuarial.model.Model;
import dev.graunt.actuarial.valuation.Annuity;
import dev.graunt.actuarial.valuation.AnnuityForm;
import dev.graunt.actuarial.valuation.Interest;
import dev.graunt.basis.ModelRisk;
import dev.graunt.format.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shows model risk. */
@Command(
        name = "models",
        description = "Fits several models to the same data, tests their forecasts, and values an annuity under each.")
final class ModelsCommand implements Runnable {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = "Experience files.")
    private List<Path> files;

    @Mixin
    private FitWindow window;

    @Option(names = "--models", split = ",", paramLabel = "MODEL", description = "Default: all.")
    private @Nullable List<Model> models;

    @Option(
            names = "--hold-out",
            paramLabel = "YEARS",
            description = "The last years, on which each forecast is tested (default: 5).")
    private int heldOut = 5;

    @Option(
            names = "--age",
            paramLabel = "AGE",
            description = "The annuitant's, in the year after the last (default: 65).")
    private int age = Annuity.USUAL.age();

    @Option(names = "--to-age", paramLabel = "AGE", description = "At which the annuity ends (default: for life).")
    private @Nullable Integer toAge;

    @Option(names = "--interest", paramLabel = "RATES", description = "Default: 4%%.")
    private Interest interest = Interest.level(Annuity.USUAL.interest());

    @Option(names = "--timing", paramLabel = "advance|arrears|continuous", description = "Default: advance.")
    private AnnuityForm.Timing timing = AnnuityForm.Timing.ADVANCE;

    @Mixin
    private Reading reading;

    @Mixin
    private Rows.Choice output;

    @Mixin
    private Terminal terminal;

    @Override
    public void run() {
        if (heldOut < 1 || age < 0 || age >= DeathProbabilities.LAST_AGE) {
            throw new InputException("--hold-out and --age", "hold out 1 year or more, and give an age from 0 to 119");
        }
        if (!window.ages.contains(Ages.single(age))) {
            throw new InputException("--age", "the annuity at " + age + " lies outside the fitted ages " + window.ages);
        }
        Experience experience = reading.read(files, terminal).one();
        Sex sex = FitWindow.sexOf(experience);
        window.data(experience, sex, terminal);
        AnnuityForm form = new AnnuityForm(1, timing, 0, 0, toAge);
        ModelRisk risk = new ModelRisk(
                experience,
                sex,
                window.ages,
                window.years,
                window.weights(),
                heldOut,
                age,
                life -> form.value(life, interest));
        Rows rows = new Rows("model,parameters,deviance,bic,out_of_sample_error,annuity,lower,upper")
                .inPercent("out_of_sample_error");
        List<Model> wanted = Objects.requireNonNullElse(models, List.of(Model.values()));
        int failed = 0;
        for (Model model : wanted) {
            try {
                ModelRisk.Result result = risk.of(model);
                result.doubt().ifPresent(doubt -> terminal.warn(model + " is implausible: " + doubt));
                Fit fit = result.fit();
                List<Double> interval = result.interval();
                rows.add(
                        model,
                        fit.dimension(),
                        fit.deviance(),
                        fit.bic(),
                        result.outOfSample(),
                        result.annuity(),
                        interval.isEmpty() ? null : interval.get(0),
                        interval.isEmpty() ? null : interval.get(1));
            } catch (CalculationException e) {
                if (++failed == wanted.size()) {
                    throw e;
                }
                terminal.warn(model + " is left out: " + e.getMessage());
            }
        }
        rows.write(terminal.out(), output.format);
    }
}
