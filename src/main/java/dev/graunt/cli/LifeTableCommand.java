package dev.graunt.cli;

import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.Grouping;
import dev.graunt.actuarial.experience.ObservedYear;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import dev.graunt.actuarial.lifetable.Infancy;
import dev.graunt.actuarial.lifetable.LifeTable;
import dev.graunt.actuarial.lifetable.LifeTableMethod;
import dev.graunt.actuarial.lifetable.PeriodTables;
import dev.graunt.actuarial.projection.Timeline;
import dev.graunt.format.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Builds a period or a cohort life table, from experience, from a projected table, or from both joined. */
@Command(name = "life-table", description = "Builds the life table of one calendar year, or of one year of birth.")
final class LifeTableCommand implements Runnable {
    /** One of the two. */
    static final class When {
        @Option(names = "--year", paramLabel = "YEAR", description = "The calendar year, for a period table.")
        private @Nullable Integer year;

        @Option(names = "--born", paramLabel = "YEAR", description = "The year of birth, for a cohort table.")
        private int born;
    }

    @Parameters(paramLabel = "FILE", arity = "0..*", description = "Experience files.")
    private List<Path> files = new ArrayList<>();

    @ArgGroup(multiplicity = "1")
    private When when = new When();

    @Option(
            names = "--table",
            paramLabel = "TABLE",
            description = "A table, or its basis file, for the years from its base year on.")
    private @Nullable Path table;

    @Option(names = "--from-age", paramLabel = "AGE", description = "Starts the table at this age.")
    private @Nullable Integer fromAge;

    @Option(
            names = "--method",
            paramLabel = "kannisto|ssa-study-120",
            description = "How a year's observed rates become a table (default: kannisto).")
    private LifeTableMethod method = LifeTableMethod.KANNISTO;

    @Mixin
    private InfantShare infantShare;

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
        Infancy infancy = infantShare.or(method.usualInfancy());

        Integer year = when.year;
        Map<Sex, DeathProbabilities> tables = table == null && year != null
                ? observed(reading.read(files, terminal).one(), year, infancy)
                : along(building.timeline(table, reading.readEverySex(files, terminal), infancy, terminal));
        Rows rows = new Rows("sex,age,q,l,d,L,T,e");
        tables.forEach((sex, rates) -> {
            for (LifeTable.Row row : new LifeTable(fromAge == null ? rates : rates.from(fromAge), infancy).rows()) {
                rows.add(sex, row.age(), row.q(), row.l(), row.d(), row.yearsLived(), row.yearsLeft(), row.e());
            }
        });
        rows.write(terminal.out(), output.format);
    }

    private Map<Sex, DeathProbabilities> along(Timeline timeline) {
        if (method != LifeTableMethod.KANNISTO) {
            throw new InputException("--method", "applies only to one --year of experience, with no --table");
        }
        Integer year = when.year;
        Map<Sex, DeathProbabilities> tables = new EnumMap<>(Sex.class);
        for (Sex sex : reading.among(timeline.sexes())) {
            int age = Objects.requireNonNullElse(fromAge, 0);
            tables.put(sex, year == null ? timeline.cohort(sex, age, when.born + age) : timeline.period(sex, year));
        }
        return tables;
    }

    private Map<Sex, DeathProbabilities> observed(Experience experience, int year, Infancy infancy) {
        Map<Sex, ObservedYear> bySex = new EnumMap<>(Sex.class);
        for (Sex sex : Story.observedSexes(experience, SeriesKey.ALL_CAUSES)) {
            ObservedYear observed =
                    experience.history(sex).year(year).orElseThrow(() -> lacking(experience, sex, year));
            List<Ages> holes = Grouping.uncovered(observed.span(), observed.ages());
            if (!holes.isEmpty() && method == LifeTableMethod.KANNISTO) {
                terminal.warn(sex + " ages " + Story.list(holes) + " have no figures; their rates are filled in");
            }
            bySex.put(sex, observed);
        }
        PeriodTables tables = method.build(bySex, sex -> experience.exposure(sex, year), infancy);
        tables.notes().forEach(terminal::warn);
        return tables.bySex();
    }

    private static MissingDataException lacking(Experience experience, Sex sex, int year) {
        String reason = experience.waiting().stream()
                .filter(waiting -> waiting.sex() == sex && waiting.year() == year)
                .map(waiting -> "it has " + waiting.reason())
                .findFirst()
                .orElse("the files cover "
                        + Years.describe(experience.history(sex).calendarYears()));
        return new MissingDataException(year + " has no " + sex + " death rates: " + reason);
    }
}
