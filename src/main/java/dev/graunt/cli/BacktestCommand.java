package dev.graunt.cli;

import dev.graunt.actuarial.experience.Measure;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.basis.Basis;
import dev.graunt.basis.review.Backtest;
import dev.graunt.basis.review.Cause;
import dev.graunt.basis.review.Proposal;
import dev.graunt.format.InputException;
import dev.graunt.format.InputFile;
import dev.graunt.format.table.TableFormat;
import dev.graunt.trigger.Evidence;
import dev.graunt.trigger.Finding;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Tries a basis's triggers and approval rule on history. */
@Command(
        name = "backtest",
        description = "Replays history through a basis's triggers and approval, with no look ahead.")
final class BacktestCommand implements Runnable {
    @Parameters(index = "0", paramLabel = "BASIS", description = "A basis file.")
    private Path basisFile;

    @Parameters(index = "1..*", arity = "0..*", paramLabel = "FILE", description = "Experience files.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--from",
            required = true,
            paramLabel = "YEAR",
            description = "The first table is built on the data through this year.")
    private int from;

    @Option(names = "--to", paramLabel = "YEAR", description = "The last year to replay (default: the last with data).")
    private @Nullable Integer to;

    @Option(
            names = "--approve",
            paramLabel = "all|rule|none",
            description = "Every review (default), those that the basis's rule approves, or none.")
    private Backtest.Approval approval = Backtest.Approval.ALL;

    @Mixin
    private ReferenceTable reference;

    @Mixin
    private Reading reading;

    @Mixin
    private Rows.Choice output;

    @Mixin
    private Terminal terminal;

    @Override
    public void run() {
        Basis basis = Building.read(basisFile, terminal);
        reference.requireUsedBy(basis);
        Selection selection = reading.read(files, terminal);
        Evidence history = selection.evidenceFor(basis);
        int last = to != null
                ? to
                : history.own().series().stream()
                        .filter(series -> series.key().measure() != Measure.POPULATION)
                        .mapToInt(series -> series.key().year())
                        .max()
                        .orElseThrow(() -> new InputException("--to", "is needed where there are no data"));
        Years span = InputException.at("--from and --to", () -> new Years(Years.check(from), Years.check(last)));
        Rows rows = new Rows("year,version,trigger,sex,ages,observed,expected,fired");
        for (Backtest.Year year :
                new Backtest(basis, history, approval, references(basis, selection, span)).run(span)) {
            for (Finding found : year.findings().tested()) {
                rows.add(
                        year.year(),
                        year.tested(),
                        found.trigger(),
                        found.sex(),
                        found.ages(),
                        found.observed(),
                        found.expected(),
                        found.fired());
            }
            if (!year.causes().isEmpty()) {
                terminal.note(year.year() + ": " + Story.list(Cause.kindsOf(year.causes())) + "; " + fate(year));
            }
        }
        rows.write(terminal.out(), output.format);
    }

    /** A reference that is given by its basis is replayed too, since its final table would be a look ahead. */
    private IntFunction<Optional<MortalityTable>> references(Basis basis, Selection selection, Years span) {
        Path file = reference.fileFor(basis).orElse(null);
        if (file == null) {
            return year -> Optional.empty();
        }
        if (!Building.isBasis(file)) {
            terminal.warn("the reference table stays as it is in every year; give its basis file to replay it too");
            Optional<MortalityTable> table = Optional.of(TableFormat.read(InputFile.of(file)));
            return year -> table;
        }
        Basis other = Building.read(file, terminal);
        List<Backtest.Year> years = new Backtest(
                        other, selection.unchosen().evidenceFor(other), approval, year -> Optional.empty())
                .run(span);
        return year -> Optional.of(years.get(year - span.first()).edition().table(ReferenceTable.variantFor(basis)));
    }

    private static String fate(Backtest.Year year) {
        Proposal proposal = year.proposal();
        if (proposal == null) {
            return "no candidate can be built: " + year.trouble();
        }
        return "impact "
                + Story.percent(Objects.requireNonNullElse(proposal.headline().impact(), 0.0))
                + (proposal.objections().isEmpty() ? ", within the rule; " : ", for a person to decide; ")
                + "version " + year.version() + (year.version() > year.tested() ? " is published" : " stays");
    }
}
