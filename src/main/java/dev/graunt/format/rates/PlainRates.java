package dev.graunt.format.rates;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.format.InputException;
import dev.graunt.format.Problems;
import dev.graunt.format.experience.Labels;
import dev.graunt.format.sheet.Grid;
import dev.graunt.format.sheet.NumberStyle;
import dev.graunt.format.sheet.Row;
import dev.graunt.format.sheet.Sheet;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads given rates from a plain table. Beside the ages stands one column of rates, or one for each sex or year; or
 * beside the years, one for each age. That takes in the SSA's files and the SOA's workbooks of scales. Columns for the
 * sex, the year and the table's name are optional, and any other is passed over.
 */
final class PlainRates {
    private static final Set<String> AGE_COLUMNS = Set.of("age", "ages", "x", "attainedage");
    private static final Set<String> YEAR_COLUMNS = Set.of("year", "calendaryear");
    private static final Set<String> BIRTH_COLUMNS = Set.of("birthyear", "yearofbirth");
    private static final Set<String> PART_COLUMNS = Set.of("scale", "table", "part");
    private static final Pattern UNIT = Pattern.compile("(pct|percent|per1000)$");
    private static final Pattern YEAR = Pattern.compile("\\d{4}\\+?");
    private static final Pattern OF_ONE_SEX =
            Pattern.compile("^(?:qx?|rate)((?:fe)?males?)$|^((?:fe)?males?)(?:qx?|rates?)$");
    private static final double LARGE_IMPROVEMENT = 0.1;

    /**
     * A column of rates, with what its heading says of them.
     *
     * @param shift the power of ten that turns them into fractions
     */
    private record Column(
            int index,
            @Nullable Sex sex,
            @Nullable Integer year,
            @Nullable Ages ages,
            int shift) {}

    private final Sheet sheet;
    private final Content content;
    private final List<Column> columns;
    private final int ages;
    private final int sexes;
    private final int years;
    private final boolean isByBirth;
    private final @Nullable Sex titledSex;
    private final NumberStyle numbers;

    private PlainRates(Sheet sheet, Content content) {
        this.sheet = sheet;
        this.content = content;
        List<String> header = withCorner(sheet.header());
        columns = rateColumns(header, content);
        if (columns.size() > 1
                && columns.stream()
                        .anyMatch(column -> column.sex() == null && column.year() == null && column.ages() == null)) {
            throw new InputException(
                    sheet.name(),
                    "has several columns of rates ("
                            + columns.stream()
                                    .map(column -> header.get(column.index()))
                                    .collect(Collectors.joining(", "))
                            + "); keep one, or head them male and female");
        }
        ages = column(header, AGE_COLUMNS);
        sexes = column(header, Set.of("sex", "gender"));
        years = column(header, YEAR_COLUMNS) >= 0 ? column(header, YEAR_COLUMNS) : column(header, BIRTH_COLUMNS);
        // The SSA's cohort tables put "Birth" on the line above "Year".
        isByBirth = years >= 0
                && (column(header, YEAR_COLUMNS) < 0
                        || sheet.title().stream()
                                .anyMatch(line -> line.matches("(?i)(birth|year of birth|cohort)(,.*)?")));
        titledSex = Labels.sexIn(sheet.grid().tab())
                .or(() -> Labels.sexIn(String.join("\n", sheet.title())))
                .orElse(null);
        numbers = new NumberStyle(sheet, null, row -> columns.stream().map(column -> number(row.cell(column.index()))));
    }

    static Optional<PlainRates> find(Grid grid, Content content) {
        return grid.find(cells -> !rateColumns(withCorner(cells), content).isEmpty())
                .map(sheet -> new PlainRates(sheet, content));
    }

    private static List<String> withCorner(List<String> header) {
        if (header.size() < 2
                || !header.get(0).isEmpty()
                || !YEAR.matcher(header.get(1)).matches()) {
            return header;
        }
        return Stream.concat(Stream.of("age"), header.stream().skip(1)).toList();
    }

    private static int column(List<String> header, Set<String> names) {
        return IntStream.range(0, header.size())
                .filter(index -> names.contains(Labels.word(header.get(index))))
                .findFirst()
                .orElse(-1);
    }

    private static List<Column> rateColumns(List<String> header, Content content) {
        if (column(header, AGE_COLUMNS) < 0) {
            return column(header, YEAR_COLUMNS) < 0 ? List.of() : agesAcross(header);
        }
        List<String> words = header.stream().map(Labels::word).toList();
        List<Column> named = new ArrayList<>();
        List<Column> spread = new ArrayList<>();
        for (int index = 0; index < header.size(); index++) {
            String label = header.get(index);
            String word = Labels.word(label.replace("%", "pct"));
            String bare = UNIT.matcher(word).replaceFirst("");
            String ofOneSex = OF_ONE_SEX.matcher(bare).replaceFirst("$1$2");
            int shift = word.equals(bare) ? 0 : powerOfUnit(word);
            // A single letter could as well be a life table's column, such as T or m.
            Optional<Sex> sex = Labels.findSex(ofOneSex)
                    .filter(found -> (bare.length() > 1 || words.contains("f")) && found != Sex.BOTH);
            if (words.contains("qy") && bare.matches("q[xy]")) {
                spread.add(new Column(index, bare.equals("qx") ? Sex.MALE : Sex.FEMALE, null, null, shift));
            } else if (content.isHeldBy(bare)) {
                named.add(new Column(index, null, null, null, shift));
            } else if (sex.isPresent()) {
                spread.add(new Column(index, sex.get(), null, null, shift));
            } else if (YEAR.matcher(label).matches()) {
                spread.add(new Column(index, null, Integer.parseInt(bare), null, shift));
            }
        }
        return Stream.concat(named.stream(), spread.stream().filter(column -> named.isEmpty() || column.sex() != null))
                .toList();
    }

    private static int powerOfUnit(String heading) {
        return heading.endsWith("1000") ? -3 : -2;
    }

    private static List<Column> agesAcross(List<String> header) {
        List<Column> columns = IntStream.range(0, header.size())
                .filter(index -> header.get(index).matches("(\\d\\d?|1[0-4]\\d)\\+?"))
                .mapToObj(index -> new Column(index, null, null, Ages.parse(header.get(index)), 0))
                .toList();
        return columns.size() > 1 ? columns : List.of();
    }

    Sheet sheet() {
        return sheet;
    }

    Optional<Sex> titledSex() {
        return Optional.ofNullable(titledSex);
    }

    /** The rates; of one table only, where a column names several. */
    List<GivenRate> rates(@Nullable String part) {
        Predicate<Row> isWanted = rowsOf(part);
        List<GivenRate> rates = new ArrayList<>();
        Problems problems = new Problems();
        Problems large = new Problems();
        sheet.forEach(row -> problems.attempt(() -> sheet.at(row), () -> {
            if (row.isNote()) {
                return;
            }
            sheet.checkWidth(row);
            for (Column column : isWanted.test(row) ? columns : List.<Column>of()) {
                rates.add(rate(row, column, large));
            }
            RateFile.checkCount(sheet.name(), rates.size());
        }));
        problems.throwIfAny();
        // A surface may have a few such years, as the end of the AIDS epidemic was. A scale in percent has little else.
        long small = rates.stream()
                .map(GivenRate::value)
                .filter(value -> value != null && value != 0 && Math.abs(value) < LARGE_IMPROVEMENT)
                .count();
        if (rates.stream().allMatch(rate -> rate.year() == null) || large.count() > small / 10) {
            large.throwIfAny();
        }
        return rates;
    }

    private Predicate<Row> rowsOf(@Nullable String part) {
        int column = column(sheet.header(), PART_COLUMNS);
        List<String> parts = column < 0
                ? List.of()
                : sheet.scan(rows ->
                        rows.map(row -> row.cell(column)).distinct().limit(1000).toList());
        if (part == null && parts.size() <= 1) {
            return row -> true;
        }
        if (parts.stream().noneMatch(name -> name.equalsIgnoreCase(part))) {
            throw new InputException(
                    sheet.name(),
                    parts.isEmpty()
                            ? "holds one table; remove 'part'"
                            : "pick one of its tables with 'part:': " + String.join(", ", parts));
        }
        return row -> row.cell(column).equalsIgnoreCase(part);
    }

    private GivenRate rate(Row row, Column column, Problems large) {
        Ages band = column.ages() != null ? column.ages() : Labels.ages(row.cell(ages));
        Integer year = column.year();
        if (year == null && years >= 0) {
            year = Labels.year(row.cell(years).replace("+", "")) + (isByBirth ? band.first() : 0);
        }
        String cell = row.cell(column.index());
        int shift = cell.endsWith("%") ? -2 : column.shift();
        Double value = cell.isEmpty() ? null : NumberStyle.shifted(numbers.parse(number(cell)), shift);
        if (content == Content.IMPROVEMENT && value != null && shift == 0 && Math.abs(value) >= LARGE_IMPROVEMENT) {
            large.add(
                    sheet.at(row),
                    "did you mean " + cell
                            + "%? Write the sign, or head the column 'improvement_pct'; a fraction of 0.1 "
                            + "or more must be written with the sign too");
        }
        Sex sex = column.sex() != null ? column.sex() : sexes < 0 ? titledSex : Labels.sex(row.cell(sexes));
        return new GivenRate(sex, band, year, value, sheet.at(row));
    }

    private static String number(String cell) {
        return cell.endsWith("%") ? cell.substring(0, cell.length() - 1).strip() : cell;
    }
}
