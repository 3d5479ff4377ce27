package dev.graunt.format.experience;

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
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads Statistics Canada's tables of deaths, death rates and population, in English or French. Its populations are at
 * 1 July, and so are exposures.
 */
final class StatCanReader implements SourceTable {
    /** A column, with its names as {@link Labels#word} leaves them. */
    private enum Column {
        DATE("refdate|referenceperiod|periodedereference"),
        GEOGRAPHY("geo|geograph(y|ie)(placeof.*|lieud.*)?"),
        SEX("sexe?|gender|genre"),
        AGES("age|agegroup|groupedage|ageattimeofdeath|ageaumomentdudeces"),
        CAUSE("(leading)?causes?ofdeath.*|(principales)?causes?dedeces.*"),
        CHARACTERISTIC("characteristics|caracteristiques"),
        UNIT("uom|unitedemesure"),
        SCALE("scalarfactor|facteurscalaire"),
        VALUE("value|valeur"),
        STATUS("status|statut"),
        SYMBOL("symbole?"),
        UNUSED("" + "" + "dguid|uomid|scalarid|identificateur.*|vector|vecteur|"
                + "coordinate|coordonnees|terminated|termine|decimale?s|");

        private final Pattern names;

        Column(String names) {
            this.names = Pattern.compile(names);
        }

        boolean names(String heading) {
            return names.matcher(Labels.word(heading)).matches();
        }
    }

    /** A measure, and the power of ten that its figures are multiplied by. */
    private record Unit(Measure measure, int shift) {}

    private static final Pattern AGE_PREFIX =
            Pattern.compile("(?iu)^(age at time of death|[âa]ge au moment du décès), ");
    private static final Pattern PLACE_SUFFIX = Pattern.compile(", (place of|lieu d).*");
    private static final Pattern NO_AGES = Pattern.compile("(?iu).*(median|average|moyen|médian).*");
    private static final Pattern PER = Pattern.compile("(?:per|pour) 1((?:[, ]?0){3,6})");
    private static final Pattern TIMES = Pattern.compile("x 1((?:[, ]?0){3,6})");
    private static final Pattern FLAGGED = Pattern.compile("(.*\\d) ?([A-Eeprt]{1,2})");
    private static final Map<String, Integer> SCALES = Map.of(
            "",
            0,
            "units",
            0,
            "unites",
            0,
            "tens",
            1,
            "dizaines",
            1,
            "hundreds",
            2,
            "centaines",
            2,
            "thousands",
            3,
            "milliers",
            3,
            "millions",
            6);

    private final Sheet sheet;
    private final Delivery delivery;
    private final Map<Column, Integer> columns = new EnumMap<>(Column.class);
    private final List<Dimension> dimensions = new ArrayList<>();
    private final NumberStyle numbers;
    private final Memo<Span> spans = new Memo<>(StatCanReader::span);
    private final Memo<Sex> sexes = new Memo<>(label -> label.isEmpty() ? Sex.BOTH : Labels.sex(label));
    private final Memo<Optional<AgeLabel>> ages = new Memo<>(this::ages);
    private final Memo<String> causes =
            new Memo<>(label -> Labels.plain(label).matches("|total|(total, )?(all|toutes( les)?) causes.*")
                    ? SeriesKey.ALL_CAUSES
                    : NestedCauses.shortened(label));
    private final Memo<Optional<Unit>> units = new Memo<>(this::unit);
    private final Memo<Integer> scales = new Memo<>(StatCanReader::scale);
    private @Nullable Measure told;

    private StatCanReader(Sheet table, Delivery delivery) {
        this.delivery = delivery;
        Arrays.stream(Column.values()).forEach(column -> columns.put(column, table.column(column::names)));

        int place = index(Column.GEOGRAPHY);
        int width = table.header().size();
        Memo<String> places = new Memo<>(label -> PLACE_SUFFIX.matcher(label).replaceFirst(""));
        sheet = table.reshaped(
                table.header(),
                rows -> rows.map(row ->
                        place < 0 || place >= row.cells().size() ? row : row.with(place, places.of(row.cell(place)))));
        IntStream.range(0, width)
                .filter(column -> column == place
                        || Arrays.stream(Column.values())
                                .noneMatch(known -> known.names(table.header().get(column))))
                .forEach(column -> dimensions.add(Dimension.of(table, column)));
        numbers = new NumberStyle(
                sheet, delivery.options().decimalMark(), row -> Stream.of(number(cell(row, Column.VALUE))));
        if (index(Column.AGES) < 0) {
            throw new InputException(
                    sheet.name(),
                    "is a Statistics Canada table by "
                            + dimensions.stream().map(Dimension::name).collect(Collectors.joining(" and "))
                            + " with no ages, so it holds no mortality experience; download deaths (13-10-0709), death "
                            + "rates (13-10-0710) or population (17-10-0005)");
        }
    }

    static Optional<SourceTable> open(Grid grid, Delivery delivery) {
        return grid.find(cells -> Stream.of(Column.DATE, Column.GEOGRAPHY, Column.VALUE)
                        .allMatch(column -> cells.stream().anyMatch(column::names)))
                .or(() -> StatCanDisplay.find(grid, delivery))
                .map(sheet -> new StatCanReader(sheet, delivery));
    }

    static boolean isGeography(String heading) {
        return Column.GEOGRAPHY.names(heading);
    }

    static boolean isDimensionName(String heading) {
        return Stream.of(Column.DATE, Column.GEOGRAPHY, Column.SEX, Column.AGES, Column.CHARACTERISTIC)
                .anyMatch(column -> column.names(heading));
    }

    static boolean isAges(String label) {
        return AgeLabel.reads(AGE_PREFIX.matcher(label).replaceFirst(""));
    }

    @Override
    public String source() {
        return "Statistics Canada";
    }

    @Override
    public Sheet sheet() {
        return sheet;
    }

    @Override
    public List<Dimension> dimensions() {
        return dimensions;
    }

    /** So that one option serves for files in both layouts and both languages. */
    @Override
    public List<Dimension> aliases() {
        return Stream.of("GEO", "Geography")
                .map(name -> new Dimension(name, index(Column.GEOGRAPHY), -1))
                .toList();
    }

    @Override
    public boolean isWhole(String value) {
        return value.equals("Canada") || Dimension.isTotal(value);
    }

    private int index(Column column) {
        return columns.getOrDefault(column, -1);
    }

    private String cell(Row row, Column column) {
        return row.cell(index(column));
    }

    @Override
    public void read(Row row, Consumer<Observation> figures) {
        Optional<AgeLabel> band = ages.of(cell(row, Column.AGES));
        Optional<Unit> unit = band.isEmpty()
                ? Optional.empty()
                : units.of(cell(row, Column.CHARACTERISTIC) + " / " + cell(row, Column.UNIT));
        if (unit.isEmpty()) {
            return;
        }
        Span span = spans.of(cell(row, Column.DATE));
        if (!span.isYear() && unit.get().measure() != Measure.DEATHS) {
            throw new InputException(
                    sheet.at(row), "only deaths can be summed from weeks or months; download the annual table");
        }
        String value = cell(row, Column.VALUE);
        String number = number(value);
        String status = cell(row, Column.STATUS);
        Amount amount = value.equals("F")
                ? Amount.MISSING
                : Amount.of(value.isEmpty() && status.equals("x") ? status : number, numbers);
        figures.accept(new Observation(
                "can",
                sexes.of(cell(row, Column.SEX)),
                span,
                band.orElseThrow(),
                causes.of(cell(row, Column.CAUSE)),
                unit.get().measure(),
                amount.shifted(unit.get().shift() + scales.of(cell(row, Column.SCALE))),
                cell(row, Column.SYMBOL).equals("p") || value.indexOf('p', number.length()) >= 0));
    }

    /** As displayed, a letter for quality or revision follows the number. */
    private static String number(String value) {
        if (value.isEmpty() || Character.isDigit(value.charAt(value.length() - 1))) {
            return value;
        }
        Matcher flagged = FLAGGED.matcher(value);
        return flagged.matches() ? flagged.group(1) : value;
    }

    /** A week is known by its last day. */
    private static Span span(String label) {
        return label.matches("\\d{4}-\\d\\d-\\d\\d") ? Span.weekEnding(Moments.day(label)) : Span.parse(label);
    }

    private Optional<AgeLabel> ages(String label) {
        if (NO_AGES.matcher(label).matches()) {
            delivery.note(sheet.name() + ": left out '" + label + "', which is no age group");
            return Optional.empty();
        }
        return Optional.of(AgeLabel.of(AGE_PREFIX.matcher(label).replaceFirst("")));
    }

    private static int scale(String label) {
        Integer places = SCALES.get(Labels.word(label));
        if (places == null) {
            throw new IllegalArgumentException("'" + label + "' is not a scalar factor such as units or thousands");
        }
        return places;
    }

    private Optional<Unit> unit(String characteristicAndUnit) {
        String text = Labels.plain(characteristicAndUnit);
        Matcher per = PER.matcher(text);
        Matcher times = TIMES.matcher(text);
        int scale = times.find() ? zeros(times.group(1)) : 0;
        boolean ofDeaths = Labels.word(sheet.header().get(index(Column.AGES))).matches(".*(death|deces)");
        if (!text.matches(".*(standardi|normalis|rank|rang\\b|percent|pourcent|expected|excess|attendu|interval).*")) {
            if (per.find() && (ofDeaths || text.contains("mortalit"))) {
                return Optional.of(new Unit(Measure.CENTRAL_RATE, -zeros(per.group(1))));
            }
            if (text.matches("(number of deaths|nombre de deces).*")
                    || (ofDeaths && text.matches("(number|nombre|deaths|deces)? / (number|nombre|person).*"))) {
                return Optional.of(new Unit(Measure.DEATHS, scale));
            }
            if (text.startsWith(" / person")) {
                return Optional.of(new Unit(people(), scale));
            }
        }
        delivery.note(sheet.name() + ": left out '" + characteristicAndUnit.replaceFirst("^ / ", "")
                + "', which is neither deaths, people nor a death rate");
        return Optional.empty();
    }

    /** Persons by place, sex and age alone are the population. With another dimension, they could be anyone. */
    private Measure people() {
        if (told == null) {
            boolean isPopulation = dimensions.size() <= 1
                    && sheet.title().stream()
                            .limit(1)
                            .allMatch(title -> Labels.plain(title).matches(".*(population|demograph).*"));
            told = isPopulation
                    ? Measure.EXPOSURE
                    : delivery.measureOf(sheet, "counts persons who may not be the population");
            if (isPopulation) {
                delivery.note(sheet.name() + ": took its persons as the population at 1 July, which is an exposure");
            }
        }
        return told;
    }

    private static int zeros(String digits) {
        return digits.replaceAll("[^0]", "").length();
    }
}
