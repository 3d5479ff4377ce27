package dev.graunt.cli;

import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.Grouping;
import dev.graunt.actuarial.experience.ObservedYear;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import dev.graunt.actuarial.lifetable.Infancy;
import dev.graunt.actuarial.lifetable.Kannisto;
import dev.graunt.actuarial.lifetable.LifeTable;
import dev.graunt.format.InputException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Builds a period life table from files. */
@Command(name = "life-table", description = "Builds the period life table of one year.")
final class LifeTableCommand implements Runnable {
    /** How the rates become a table. */
    enum Method {
        KANNISTO
    }

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "Experience files.")
    private List<Path> files;

    @Option(names = "--year", required = true, paramLabel = "YEAR", description = "The calendar year.")
    private int year;

    @Option(names = "--method", paramLabel = "kannisto", description = "Default: kannisto.")
    private Method method = Method.KANNISTO;

    @Option(
            names = "--infant-share",
            paramLabel = "F",
            description = "The part of the first year that an infant who dies does not live (default: 0.9).")
    private double infantShare = Infancy.USUAL.shareLost();

    @Mixin
    private Reading reading;

    @Mixin
    private Rows.Choice output;

    @Mixin
    private Terminal terminal;

    @Override
    public void run() {
        Infancy infancy = InputException.at("--infant-share", () -> new Infancy(infantShare));
        Experience experience = reading.read(files, terminal).one();
        Rows rows = new Rows("sex,age,q,l,d,L,T,e");
        for (Sex sex : Story.observedSexes(experience, SeriesKey.ALL_CAUSES)) {
            ObservedYear observed = experience.history(sex).year(year).orElseThrow(() -> lacking(experience, sex));
            List<Ages> holes = Grouping.uncovered(observed.span(), observed.ages());
            if (!holes.isEmpty()) {
                terminal.warn(sex + " ages " + Story.list(holes) + " have no figures; their rates are filled in");
            }
            DeathProbabilities rates = switch (method) {
                case KANNISTO -> new Kannisto(observed).observed(infancy);
            };
            for (LifeTable.Row row : new LifeTable(rates, infancy).rows()) {
                rows.add(sex, row.age(), row.q(), row.l(), row.d(), row.yearsLived(), row.yearsLeft(), row.e());
            }
        }
        rows.write(terminal.out(), output.format);
    }

    private MissingDataException lacking(Experience experience, Sex sex) {
        String reason = experience.waiting().stream()
                .filter(waiting -> waiting.sex() == sex && waiting.year() == year)
                .map(waiting -> "it has " + waiting.reason())
                .findFirst()
                .orElse("the files cover " + Story.years(experience.history(sex).calendarYears()));
        return new MissingDataException(year + " has no " + sex + " death rates: " + reason);
    }
}
