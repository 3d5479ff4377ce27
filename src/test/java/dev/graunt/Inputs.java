package dev.graunt;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.basis.Basis;
import dev.graunt.format.InputFile;
import dev.graunt.format.TextFile;
import dev.graunt.format.basis.BasisSource;
import dev.graunt.format.experience.ExperienceFiles;
import dev.graunt.format.experience.ReadOptions;
import dev.graunt.trigger.Evidence;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** The files that tests read: the project's fixtures, and the statistical offices' own, which it may not hold. */
public final class Inputs {
    private Inputs() {}

    public static Path fixture(String name) {
        return Path.of("fixtures", name);
    }

    /** A file under {@code -Dgraunt.shared}. Without that, the test is skipped; with it, the file must exist. */
    public static Path shared(String name) {
        String folder = System.getProperty("graunt.shared");
        Assumptions.assumeTrue(folder != null, "needs " + name + "; set -Dgraunt.shared=DIR to run it");
        assertThat(Path.of(folder, name)).exists();
        return Path.of(folder, name);
    }

    public static List<Path> hmdFiles(String country) {
        return Stream.of("Deaths_1x1.txt", "Exposures_1x1.txt")
                .map(name -> shared("data/hmd/" + country + "/" + name))
                .toList();
    }

    public static Experience hmd(String country) {
        return experience(hmdFiles(country));
    }

    public static Experience experience(List<Path> files) {
        return ExperienceFiles.read(files.stream().map(InputFile::of).toList(), ReadOptions.NONE)
                .populations()
                .get(0);
    }

    public static Experience denmark() {
        return experience(List.of(fixture("denmark.csv")));
    }

    public static Evidence danesWithDiabetes() {
        return new Evidence(experience(List.of(fixture("denmark-diabetes.csv"))), denmark());
    }

    public static Basis basis(Path file) {
        return BasisSource.load(file).basis();
    }

    public static Basis basis(String yaml) {
        return basis(yaml, Map.of());
    }

    public static Basis basis(String yaml, Map<String, String> files) {
        return new BasisSource(new TextFile("basis.yaml", yaml), files).basis();
    }

    /** The rows of a table printed in one of the papers. */
    public static List<NamedCsvRecord> published(String name) {
        return rows(fixture("published/" + name + ".csv"));
    }

    public static List<NamedCsvRecord> rows(Path file) {
        return rows(TextFile.read(file).text());
    }

    public static List<NamedCsvRecord> rows(String csv) {
        return CsvReader.builder().ofNamedCsvRecord(csv).stream().toList();
    }

    public static double number(NamedCsvRecord row, String column) {
        return Double.parseDouble(row.getField(column));
    }

    public static int whole(NamedCsvRecord row, String column) {
        return Integer.parseInt(row.getField(column));
    }

    public static Sex sex(NamedCsvRecord row) {
        return Sex.parse(row.getField("sex"));
    }
}
