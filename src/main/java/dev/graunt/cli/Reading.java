package dev.graunt.cli;

import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.Measure;
import dev.graunt.actuarial.experience.Series;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.format.InputException;
import dev.graunt.format.InputFile;
import dev.graunt.format.experience.ExperienceFiles;
import dev.graunt.format.experience.ReadOptions;
import dev.graunt.format.sheet.DecimalMark;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that reads experience files. */
final class Reading {
    @Option(
            names = "--population",
            paramLabel = "ID",
            description = "Picks this population from the files; or, if they hold one or name none, is its id.")
    private @Nullable String population;

    @Option(names = "--reference", paramLabel = "ID", description = "The population that it is measured against.")
    private @Nullable String reference;

    @Option(names = "--where", paramLabel = "COLUMN=VALUE", description = "Reads only the rows with this value.")
    private Map<String, String> where = new LinkedHashMap<>();

    @Option(
            names = "--by",
            paramLabel = "COLUMN",
            description = "Makes a sub-population of each of its values, with their sum as the reference.")
    private List<String> by = new ArrayList<>();

    @Option(
            names = "--sex",
            paramLabel = "SEX",
            description = "Picks this sex; or is that of a file with no sex column.")
    private @Nullable Sex sex;

    @Option(
            names = "--holds",
            paramLabel = "MEASURE",
            description = "The measure of a file that does not say; once for each such file, in order.")
    private List<Measure> holds = new ArrayList<>();

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            description = "The decimal mark, where a file leaves it in doubt.")
    private @Nullable DecimalMark decimalMark;

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "Reads only this sheet of a workbook, or file of an archive.")
    private List<String> sheets = new ArrayList<>();

    @Option(
            names = "--column",
            paramLabel = "NAME=HEADING",
            description = "Says which column is which, as in deaths=Sterbefälle.")
    private Map<String, String> columns = new LinkedHashMap<>();

    @Option(names = "--sex-codes", split = ",", paramLabel = "CODE=SEX", description = "As in 1=male,2=female.")
    private Map<String, Sex> sexCodes = new LinkedHashMap<>();

    @Option(
            names = "--assume",
            paramLabel = "NAME=VALUE",
            description = "Gives a column that a plain table leaves out, as in year=2024.")
    private Map<String, String> assumed = new LinkedHashMap<>();

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The code page of text that is not Unicode (default: windows-1252).")
    private @Nullable Charset codePage;

    @Option(names = "--through", paramLabel = "YEAR", description = "Reads the files as if later years had not come.")
    private @Nullable Integer through;

    /** Reads the files, and passes on what the readers left out. */
    Selection read(List<Path> paths, Terminal terminal) {
        return read(paths, terminal, sex);
    }

    /** The same for a command that may build a table, which needs every sex. {@link #among} picks from the result. */
    Selection readEverySex(List<Path> paths, Terminal terminal) {
        return read(paths, terminal, null);
    }

    private Selection read(List<Path> paths, Terminal terminal, @Nullable Sex only) {
        ExperienceFiles files = files(paths, terminal, only);
        return new Selection(files.populations(), files.chosen(), sex);
    }

    /** The same, with all that is known of the files. */
    ExperienceFiles files(List<Path> paths, Terminal terminal) {
        return files(paths, terminal, sex);
    }

    private ExperienceFiles files(List<Path> paths, Terminal terminal, @Nullable Sex only) {
        ReadOptions options = new ReadOptions(
                population,
                reference,
                sex,
                holds,
                where,
                by,
                sheets,
                columns,
                sexCodes,
                assumed,
                decimalMark,
                codePage);
        ExperienceFiles files;
        try (ReadingBar bar = new ReadingBar(terminal)) {
            files = ExperienceFiles.read(paths.stream().map(InputFile::of).toList(), options, bar);
        }
        List<Sex> sexes = files.populations().stream()
                .flatMap(one -> one.sexes().stream())
                .distinct()
                .toList();
        if (only != null && !sexes.isEmpty() && !sexes.contains(only)) {
            throw new InputException("--sex", "the files hold " + Story.list(sexes) + ", not " + only);
        }
        files.notes().forEach(note -> terminal.note("note: " + note));
        return files.map(all -> narrowed(all, only));
    }

    /** A table's sexes, or the one of them that was picked. */
    List<Sex> among(List<Sex> sexes) {
        if (sex != null && !sexes.contains(sex)) {
            throw new InputException("--sex", "the table has " + Story.list(sexes) + ", not " + sex);
        }
        return sex == null ? sexes : List.of(sex);
    }

    private Experience narrowed(Experience all, @Nullable Sex only) {
        Experience experience = through == null ? all : all.through(through);
        if (only == null) {
            return experience;
        }
        List<Series> ofSex = experience.series().stream()
                .filter(series -> series.key().sex() == only)
                .toList();
        return new Experience(experience.population(), experience.reference().orElse(null), ofSex);
    }
}
