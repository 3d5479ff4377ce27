package dev.graunt.format.experience;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Measure;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.format.InputException;
import dev.graunt.format.Moments;
import dev.graunt.format.sheet.Grid;
import dev.graunt.format.sheet.NumberStyle;
import dev.graunt.format.sheet.Row;
import dev.graunt.format.sheet.Sheet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads Eurostat's TSV and SDMX-CSV files of deaths and of the population on 1 January. Each country or region is a
 * population of its own.
 */
final class EurostatReader implements SourceTable {
    private static final String TIME = "TIME_PERIOD";
    private static final String VALUE = "OBS_VALUE";
    private static final String FLAG = "OBS_FLAG";
    private static final Set<String> UNDERSTOOD = Set.of("freq", "unit", "sex", "age", "geo", "icd10");
    private static final Pattern CODE_AND_LABEL = Pattern.compile("([\\w-]+): ?\\S.*");
    private static final Pattern FLAGGED = Pattern.compile("(:|.*\\d) *([a-z@][a-zA-Z@]*)?");
    private static final Pattern AGE_CODE = Pattern.compile("Y(_LT|_GE|_GT|_LE)?(\\d{1,3})(?:[-T_](\\d{1,3}))?");
    private static final Pattern UPDATE = Pattern.compile("(\\d\\d)/(\\d\\d)/(\\d\\d) .*");

    private final Sheet sheet;
    private final Delivery delivery;
    private final List<Dimension> all = new ArrayList<>();
    private final Map<String, Integer> columns = new HashMap<>();
    private final NumberStyle numbers;
    private final Memo<String> places = new Memo<>(Countries::coded);
    private final Memo<AgeLabel> ages = new Memo<>(EurostatReader::ages);
    private final Memo<Span> spans = new Memo<>(Span::parse);
    private final Memo<Optional<Sex>> sexes = new Memo<>(label -> label.matches("UNK|Unknown")
            ? Optional.empty()
            : Optional.of(label.isEmpty() ? Sex.BOTH : Labels.sex(label)));
    private final Memo<Measure> measures = new Memo<>(this::measure);

    private @Nullable Boolean hasAges;

    private EurostatReader(Sheet sheet, Delivery delivery) {
        this.sheet = sheet;
        this.delivery = delivery;
        List<String> header = sheet.header();
        IntStream.range(0, header.size()).forEach(column -> columns.putIfAbsent(header.get(column), column));
        // Codes are in lower case. In SDMX-CSV 2, the column of labels follows each.
        IntStream.range(0, header.indexOf(TIME))
                .filter(column -> header.get(column).matches("[a-z][a-z\\d_]*"))
                .forEach(column -> all.add(new Dimension(
                        header.get(column), column, header.get(column + 1).matches("[A-Z][a-z].*") ? column + 1 : -1)));
        numbers = new NumberStyle(sheet, delivery.options().decimalMark(), row -> Stream.of(cell(row, VALUE)));
        Optional<Row> first = sheet.scan(Stream::findFirst);
        if (columns.containsKey("icd10")) {
            delivery.note(
                    sheet.name() + ": its causes overlap, so pick one with --where icd10=CODE before you add any up");
        }
        if (!columns.containsKey("age")) {
            throw new InputException(
                    sheet.name(),
                    "is Eurostat's "
                            + first.map(this::dataset)
                                    .filter(name -> !name.isEmpty())
                                    .orElse("table")
                            + ", which has no ages; download deaths by age (demo_magec) or "
                            + "the population by age (demo_pjan)");
        }
        first.map(row -> UPDATE.matcher(cell(row, "LAST UPDATE")))
                .filter(Matcher::matches)
                .ifPresent(date -> delivery.dated(InputException.at(
                        sheet.name(),
                        () -> Moments.day("20" + date.group(3) + "-" + date.group(2) + "-" + date.group(1)))));
    }

    static Optional<SourceTable> open(Grid grid, Delivery delivery) {
        return grid.find(cells -> codes(cells).containsAll(List.of(TIME, VALUE)))
                .map(sheet -> sheet.reshaped(
                        codes(sheet.header()), rows -> rows.map(row -> new Row(row.line(), codes(row.cells())))))
                .or(() -> grid.find(EurostatReader::isPackedHeader).map(EurostatReader::unpacked))
                .map(sheet -> new EurostatReader(sheet, delivery));
    }

    /** With both codes and labels, a cell is "FR:France". */
    private static List<String> codes(List<String> cells) {
        return cells.stream()
                .map(cell -> cell.indexOf(':') > 0
                                && !cell.startsWith("ESTAT:")
                                && CODE_AND_LABEL.matcher(cell).matches()
                        ? cell.substring(0, cell.indexOf(':'))
                        : cell)
                .toList();
    }

    private static boolean isPackedHeader(List<String> cells) {
        return cells.size() > 1 && cells.stream().anyMatch(cell -> cell.matches("(?i)[\\w,]+\\\\time(_period)?"));
    }

    /** The TSV packs the dimensions into its first cell, has the periods across, and puts flags after the values. */
    private static Sheet unpacked(Sheet packed) {
        int first = packed.column(name -> name.contains("\\")) + 1;
        List<String> header = new ArrayList<>(split(packed.header().subList(0, first)));
        header.set(header.size() - 1, header.get(header.size() - 1).replaceFirst("\\\\.*", ""));
        header.addAll(List.of(TIME, VALUE, FLAG));
        return packed.reshaped(
                header,
                rows -> rows.flatMap(row -> {
                    InputException.at(packed.at(row), () -> {
                        packed.checkWidth(row);
                        return row;
                    });
                    List<String> dimensions =
                            split(IntStream.range(0, first).mapToObj(row::cell).toList());
                    return IntStream.range(first, packed.header().size())
                            .filter(column -> !packed.header().get(column).isEmpty())
                            .mapToObj(column -> {
                                Matcher flagged = FLAGGED.matcher(row.cell(column));
                                List<String> cells = new ArrayList<>(dimensions);
                                cells.add(packed.header().get(column));
                                cells.addAll(
                                        flagged.matches()
                                                ? List.of(
                                                        flagged.group(1),
                                                        Objects.requireNonNullElse(flagged.group(2), ""))
                                                : List.of(row.cell(column), ""));
                                return new Row(row.line(), cells);
                            });
                }));
    }

    private static List<String> split(List<String> cells) {
        return cells.stream()
                .flatMap(cell -> Arrays.stream(cell.split(",", -1)))
                .toList();
    }

    @Override
    public String source() {
        return "Eurostat";
    }

    @Override
    public Sheet sheet() {
        return sheet;
    }

    @Override
    public List<Dimension> dimensions() {
        return all.stream().filter(one -> !UNDERSTOOD.contains(one.name())).toList();
    }

    @Override
    public List<Dimension> aliases() {
        return all;
    }

    private String cell(Row row, String column) {
        return row.cell(columns.getOrDefault(column, -1));
    }

    private String dataset(Row row) {
        return (cell(row, "DATAFLOW") + cell(row, "STRUCTURE_ID"))
                .replaceAll("^ESTAT:|\\(.*", "")
                .toLowerCase(Locale.ROOT);
    }

    @Override
    public void read(Row row, Consumer<Observation> figures) {
        Optional<Sex> sex = sexes.of(cell(row, "sex"));
        if (sex.isEmpty() || cell(row, TIME).endsWith("W99")) {
            delivery.note(sheet.name() + ": left out the figures of unknown sex or week");
            return;
        }
        String unit = cell(row, "unit");
        if (!unit.matches("|NR|Number|PER|Person|THS|Thousand")) {
            throw new InputException(
                    sheet.at(row),
                    "its unit is '" + unit + "'; only numbers of deaths or people are read, as with --where unit=NR");
        }
        AgeLabel band = ages.of(cell(row, "age"));
        // A file of totals alone is refused for that, before the user is asked what it holds.
        Measure measure = band == AgeLabel.Special.ALL && !hasAges()
                ? Measure.DEATHS
                : measures.of(cell(row, "DATAFLOW") + cell(row, "STRUCTURE_ID"));
        String flags = letters(cell(row, FLAG)) + letters(cell(row, "CONF_STATUS"));
        Amount amount = Amount.of(cell(row, VALUE), numbers).shifted(unit.startsWith("T") ? 3 : 0);
        String cause = cell(row, "icd10");
        figures.accept(new Observation(
                columns.containsKey("geo") ? places.of(cell(row, "geo")) : null,
                sex.get(),
                spans.of(cell(row, TIME)),
                band,
                cause.matches("|TOTAL|A-R_V-Y") ? SeriesKey.ALL_CAUSES : cause,
                measure,
                !amount.isStated() && flags.matches(".*[cC].*") ? Amount.SUPPRESSED : amount,
                flags.contains("p")));
    }

    /** A download with labels spells its flags out. */
    private static String letters(String flag) {
        return flag.length() <= 4
                ? flag
                : (flag.contains("provisional") ? "p" : "")
                        + (flag.toLowerCase(Locale.ROOT).contains("confidential") ? "c" : "");
    }

    private boolean hasAges() {
        if (hasAges == null) {
            hasAges = sheet.scan(rows -> rows.anyMatch(row -> !cell(row, "age").equalsIgnoreCase("total")));
        }
        return hasAges;
    }

    private Measure measure(String dataflow) {
        String name = dataflow.replaceAll("^ESTAT:|\\(.*", "").toLowerCase(Locale.ROOT);
        if (name.matches("demo_(r_)?(d2|p)jan.*")) {
            return Measure.POPULATION;
        }
        if (name.matches("demo_(r_)?(magec|mwk|mweek).*|hlth_cd_aro")) {
            return Measure.DEATHS;
        }
        if (name.equals("demo_mager")) {
            throw new InputException(
                    sheet.name(),
                    "its deaths are by the age reached in the year; download them by "
                            + "age at last birthday (demo_magec)");
        }
        return delivery.measureOf(
                sheet,
                name.isEmpty()
                        ? "is a Eurostat TSV, which does not say what its figures are"
                        : "is Eurostat's " + name + ", which is not known as deaths or population");
    }

    private static AgeLabel ages(String label) {
        Matcher code = AGE_CODE.matcher(label);
        if (!code.matches()) {
            return label.equals("Y_OPEN") || label.startsWith("Open-ended")
                    ? AgeLabel.Special.OPEN
                    : AgeLabel.of(label);
        }
        int age = Integer.parseInt(code.group(2));
        return new AgeLabel.Band(
                switch (Objects.requireNonNullElse(code.group(1), "")) {
                    case "_LT" -> new Ages(0, age - 1);
                    case "_LE" -> new Ages(0, age);
                    case "_GE" -> Ages.from(age);
                    case "_GT" -> Ages.from(age + 1);
                    default -> new Ages(age, code.group(3) == null ? age : Integer.parseInt(code.group(3)));
                });
    }
}
