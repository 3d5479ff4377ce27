package dev.graunt.cli;

import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.improvement.BandImprovement;
import dev.graunt.actuarial.improvement.Estimator;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures past improvement from files. */
@Command(name = "improvement", description = "Measures how fast mortality fell, by sex and age band.")
final class ImprovementCommand implements Runnable {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = "Experience files.")
    private List<Path> files;

    @Option(names = "--years", required = true, paramLabel = "A-B", description = "The span, as in 1994-2009.")
    private Years years;

    @Option(
            names = "--ages",
            required = true,
            paramLabel = "BANDS",
            description = "As in 15-64,65+; 60..90 is each age.")
    private Bands ages;

    @Option(names = "--method", paramLabel = "regression|compound", description = "Default: regression.")
    private Estimator estimator = Estimator.REGRESSION;

    @Option(
            names = "--standard-year",
            paramLabel = "YEAR",
            description = "Whose exposure a band is age-adjusted to (default: the last year).")
    private @Nullable Integer standardYear;

    @Option(names = "--cause", paramLabel = "CAUSE", description = "One cause of death (default: all).")
    private String cause = SeriesKey.ALL_CAUSES;

    @Mixin
    private Reading reading;

    @Mixin
    private Rows.Choice output;

    @Mixin
    private Terminal terminal;

    @Override
    public void run() {
        Experience experience = reading.read(files, terminal).one();
        Rows rows = new Rows("sex,ages,years,improvement,standard_error").inPercent("improvement", "standard_error");
        Set<String> warnings = new LinkedHashSet<>();
        BandImprovement.Method method = new BandImprovement.Method(estimator, standardYear);
        for (Sex sex : Story.observedSexes(experience, cause)) {
            for (BandImprovement band : BandImprovement.of(experience, sex, cause, ages.list(), years, method)) {
                rows.add(sex, band.ages(), years, band.improvement(), band.standardError());
                if (!band.agesLeftOut().isEmpty()) {
                    warnings.add("ages " + band.ages() + " leave out " + Story.list(band.agesLeftOut())
                            + ", which the data lack or group with other ages");
                }
                if (!band.yearsLeftOut().isEmpty()) {
                    warnings.add("left out for lack of " + sex + " data: " + Years.describe(band.yearsLeftOut()));
                }
                if (band.improvement() == null) {
                    warnings.add("too few " + sex + " deaths at " + band.ages() + " to show a trend");
                }
            }
        }
        warnings.forEach(terminal::warn);
        rows.write(terminal.out(), output.format);
    }
}
