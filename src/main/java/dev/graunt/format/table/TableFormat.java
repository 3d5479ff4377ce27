package dev.graunt.format.table;

import static dev.graunt.actuarial.lifetable.DeathProbabilities.LAST_AGE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.format.InputException;
import dev.graunt.format.InputFile;
import dev.graunt.format.Json;
import dev.graunt.format.TextFile;
import dev.graunt.format.sheet.Unpacker;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The forms in which a table is saved. Graunt reads each of them back. */
public enum TableFormat {
    /** The long CSV. Of a whole table, it is the hashed form. */
    CSV("csv", "text/csv"),

    /** CSV with a row for each sex and age, and a column for each year. */
    GRID("csv", "text/csv"),

    /** The hash, and the rates as an event carries them. */
    JSON("json", "application/json"),

    XTBML("xml", "application/xml"),

    XLSX("xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet");

    private record Saved(@Nullable String sha256, @Nullable RateGrid rates) {}

    private final String extension;
    private final String mediaType;

    TableFormat(String extension, String mediaType) {
        this.extension = extension;
        this.mediaType = mediaType;
    }

    public String extension() {
        return extension;
    }

    public String mediaType() {
        return mediaType;
    }

    /** Reads a name such as {@code xlsx}. */
    public static TableFormat parse(String name) {
        return Arrays.stream(values())
                .filter(format -> format.name().equalsIgnoreCase(name) || format.extension.equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "'" + name + "' is not a format; use csv, grid, json, xtbml or xlsx"));
    }

    /** The format that a file's name asks for. */
    public static TableFormat of(Path file) {
        String name =
                String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).replaceFirst("\\.xtbml$", ".xml");
        return Arrays.stream(values())
                .filter(format -> name.endsWith("." + format.extension))
                .findFirst()
                .orElseThrow(() ->
                        new InputException(file.toString(), "a table's file must end in .csv, .json, .xml or .xlsx"));
    }

    public static MortalityTable read(InputFile file) {
        return read(file, null);
    }

    /**
     * Reads a table by age and year in any of the formats, or the SSA's, whatever the file is called.
     *
     * @param sex that of rates whose file names none
     */
    public static MortalityTable read(InputFile file, @Nullable Sex sex) {
        Optional<TextFile> json = Unpacker.grids(file).get(0).textStartingWith('{');
        if (json.isEmpty()) {
            return GivenTable.read(file, sex);
        }
        Saved saved = Json.read(file.name(), json.get().text(), Saved.class);
        RateGrid rates = saved.rates();
        if (rates == null) {
            throw new InputException(file.name(), "has no 'rates', so it is not a table");
        }
        MortalityTable table = InputException.at(file.name(), rates::toTable);
        if (saved.sha256() != null && !saved.sha256().equals(TableCsv.sha256(table))) {
            throw new InputException(file.name(), "its rates do not match its sha256; fetch the table again");
        }
        return table;
    }

    /** A whole table, with no lineage. */
    public byte[] write(MortalityTable table) {
        return write(new Export(table, new View.Whole(), "table", List.of()));
    }

    public byte[] write(Export export) {
        return switch (this) {
            case CSV -> export.view() instanceof View.Whole ? TableCsv.write(export.table()) : longCsv(export);
            case GRID -> grid(export);
            case JSON -> json(export);
            case XTBML -> XtbmlWriter.write(export);
            case XLSX -> WorkbookWriter.write(export);
        };
    }

    private static byte[] longCsv(Export export) {
        return lines(
                "sex,age,year," + export.column(),
                export.rates().stream()
                        .map(rate -> rate.sex() + "," + rate.age() + "," + rate.year() + ","
                                + rate.value().toPlainString()));
    }

    private static byte[] grid(Export export) {
        return lines(
                "sex,age," + String.join(",", export.gridHeadings()),
                export.table().sexes().stream()
                        .flatMap(sex -> export.ages()
                                .mapToObj(age -> sex + "," + age
                                        + export.years(age)
                                                .mapToObj(year -> ","
                                                        + export.rate(sex, age, year)
                                                                .toPlainString())
                                                .collect(Collectors.joining()))));
    }

    private static byte[] lines(String header, Stream<String> rows) {
        return rows.collect(Collectors.joining("\n", header + "\n", "\n")).getBytes(UTF_8);
    }

    private static byte[] json(Export export) {
        if (export.view() instanceof View.Cohort || export.isScale()) {
            throw new InputException(
                    "JSON", "holds q by age and calendar year; save a cohort or a scale as .csv, .xml or .xlsx");
        }
        MortalityTable whole = export.table();
        Map<Sex, MortalityTable.Rates> rates = new EnumMap<>(Sex.class);
        whole.sexes().forEach(sex -> rates.put(sex, (age, year) -> whole.q(sex, age, year)));
        MortalityTable table =
                new MortalityTable(whole.firstAge(), export.view().years(whole, LAST_AGE), rates);
        return Json.bytes(new Saved(TableCsv.sha256(table), RateGrid.of(table)));
    }
}
