package dev.graunt.cli;

import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.ratio.BandRatio;
import dev.graunt.actuarial.ratio.Credibility;
import dev.graunt.actuarial.ratio.RatioHistory;
import dev.graunt.format.InputException;
import dev.graunt.trigger.Evidence;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures a sub-population against its reference, from files. */
@Command(name = "ratios", description = "Measures a sub-population's mortality against its reference's.")
final class RatiosCommand implements Runnable {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = "Experience files, of both populations.")
    private List<Path> files;

    @Option(names = "--years", required = true, paramLabel = "A-B", description = "The years to pool, as in 2010-2012.")
    private Years years;

    @Option(
            names = "--ages",
            required = true,
            paramLabel = "BANDS",
            description = "As in 50-69,70+; 60..90 is each age.")
    private Bands ages;

    @Option(
            names = "--full-credibility",
            paramLabel = "DEATHS",
            description = "The deaths that give Z = 1 (default: 1082).")
    private double fullCredibility = Credibility.USUAL.fullAtDeaths();

    @Mixin
    private Reading reading;

    @Mixin
    private Rows.Choice output;

    @Mixin
    private Terminal terminal;

    @Override
    public void run() {
        Credibility credibility = InputException.at("--full-credibility", () -> new Credibility(fullCredibility));
        Selection selection = reading.read(files, terminal);
        Evidence evidence = selection.evidence(selection.one());
        List<RatioHistory> histories = evidence.own().sexes().stream()
                .map(sex -> evidence.ratios(sex).keeping(years::contains))
                .filter(history -> !history.cells().isEmpty())
                .toList();
        if (histories.isEmpty()) {
            throw new MissingDataException("'" + evidence.own().population() + "' has no ratios in " + years + "; "
                    + evidence.own()
                            .reference()
                            .map(other ->
                                    "it and '" + other + "' both need deaths and exposures, or rates, in those years")
                            .orElse("name its reference with --reference, and give that one's files too"));
        }
        Rows rows = new Rows("sex,ages,years,deaths,expected,ratio,lower,upper,credibility");
        for (RatioHistory history : histories) {
            List<Integer> lacking = IntStream.rangeClosed(years.first(), years.last())
                    .boxed()
                    .filter(Predicate.not(history.calendarYears()::contains))
                    .toList();
            if (!lacking.isEmpty()) {
                terminal.warn("left out for lack of " + history.sex() + " data: " + Years.describe(lacking));
            }
            ages.list().forEach(band -> addRow(rows, history, band, credibility));
        }
        rows.write(terminal.out(), output.format);
    }

    private void addRow(Rows rows, RatioHistory history, Ages band, Credibility credibility) {
        BandRatio ratio = BandRatio.of(history, band, years, credibility)
                .orElseThrow(() -> new MissingDataException(
                        "no " + history.sex() + " age group with expected deaths lies " + "within ages " + band + " in "
                                + years + "; choose a band made of the data's groups"));
        if (!ratio.agesLeftOut().isEmpty()) {
            terminal.warn(history.sex() + " ages " + band + " are incomplete: " + Story.list(ratio.agesLeftOut())
                    + " missing, suppressed, or grouped with other ages");
        }
        rows.add(
                ratio.sex(),
                band,
                years,
                ratio.deaths(),
                ratio.expected(),
                ratio.ratio(),
                ratio.lower(),
                ratio.upper(),
                ratio.credibility());
    }
}
