package dev.graunt.cli;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.explanation.AssumedPace;
import dev.graunt.actuarial.explanation.Comparison;
import dev.graunt.actuarial.improvement.Estimator;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.actuarial.valuation.Annuity;
import dev.graunt.actuarial.valuation.Interest;
import dev.graunt.format.InputException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Sets two tables side by side, or a table's improvement and the observed. */
@Command(
        name = "compare",
        description = "Sets two tables side by side; or, with --observed, a table's improvement and what happened.",
        customSynopsis = {
            "graunt compare TABLE TABLE [FILE...] [--ages LIST] [--years LIST] [OPTIONS]",
            "       graunt compare TABLE FILE... --observed A-B [--ages BANDS] [OPTIONS]"
        })
final class CompareCommand implements Runnable {
    @Parameters(
            arity = "2..*",
            paramLabel = "TABLE|FILE",
            description = "The tables, or their basis files, and then any experience files.")
    private List<Path> paths;

    @Option(
            names = "--observed",
            paramLabel = "A-B",
            description = "Compares improvement over this span with the files'.")
    private @Nullable Years observed;

    @Option(
            names = "--ages",
            paramLabel = "AGES",
            description = "Single ages or, with --observed, bands too; 60..90 is each age (default: 65,75,85).")
    private Bands ages = Bands.parse("65,75,85");

    @Option(names = "--years", paramLabel = "LIST", description = "Default: the first year that both tables have.")
    private @Nullable Numbers years;

    @Option(names = "--interest", paramLabel = "RATES", description = "For the annuity (default: 4%%).")
    private Interest interest = Interest.level(Annuity.USUAL.interest());

    @Option(
            names = "--method",
            paramLabel = "regression|compound",
            description = "With --observed (default: regression).")
    private Estimator estimator = Estimator.REGRESSION;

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
        Rows rows = observed == null ? twoTables() : withExperience(observed);
        rows.write(terminal.out(), output.format);
    }

    private Rows twoTables() {
        if (!ages.list().stream().allMatch(Ages::isSingle)) {
            throw new InputException("--ages", "two tables are compared at single ages, as in 65,75 or 60..90");
        }
        Selection selection = reading.readEverySex(paths.subList(2, paths.size()), terminal);
        // A variant is the second table, so that a basis can be compared with its own.
        MortalityTable first = building.withoutVariant().table(paths.get(0), selection, terminal);
        MortalityTable second = building.table(paths.get(1), selection, terminal);
        List<Integer> when = years == null
                ? List.of(Math.max(first.years().first(), second.years().first()))
                : years.list();
        Rows rows = new Rows("measure,sex,age,year,first,second,difference,ratio");
        List<Sex> sexes = reading.among(first.sexes());
        for (Comparison row : Comparison.of(
                first, second, ages.list().stream().map(Ages::first).toList(), when, interest)) {
            if (sexes.contains(row.sex())) {
                rows.add(
                        row.measure(),
                        row.sex(),
                        row.age(),
                        row.year(),
                        row.first(),
                        row.second(),
                        row.difference(),
                        row.ratio());
            }
        }
        return rows;
    }

    private Rows withExperience(Years span) {
        if (years != null) {
            throw new InputException("--years", "applies to two tables; --observed already gives the span");
        }
        Selection selection = reading.readEverySex(paths.subList(1, paths.size()), terminal);
        // A basis is built on what was known when the span began.
        MortalityTable table = building.table(paths.get(0), selection.through(span.first()), terminal);
        Experience experience = selection.one();
        Rows rows =
                new Rows("sex,ages,years,assumed,observed,difference").inPercent("assumed", "observed", "difference");
        for (Sex sex : reading.among(table.sexes())) {
            for (Ages band : ages.list()) {
                AssumedPace.of(table, experience, sex, band, span, estimator)
                        .ifPresentOrElse(
                                pace -> rows.add(sex, band, span, pace.assumed(), pace.observed(), pace.difference()),
                                () -> terminal.warn("too few " + sex + " deaths at " + band + " to show a trend"));
            }
        }
        return rows;
    }
}
