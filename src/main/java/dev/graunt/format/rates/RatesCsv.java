package dev.graunt.format.rates;

import dev.graunt.actuarial.experience.Sex;
import dev.graunt.format.InputException;
import dev.graunt.format.Problems;
import dev.graunt.format.TextFile;
import dev.graunt.format.csv.DecimalMark;
import dev.graunt.format.csv.Sheet;
import dev.graunt.format.experience.Labels;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads given rates from a plain table. Beside the ages stands one column of rates, or one for each sex, or one for
 * each year. Columns for the sex, the year and the table's name are optional, and any other is passed over.
 */
final class RatesCsv {
    private static final Set<String> AGE_COLUMNS = Set.of("age", "ages", "x", "attainedage");
    private static final Set<String> PART_COLUMNS = Set.of("scale", "table", "part");
    private static final Pattern UNIT = Pattern.compile("(pct|percent|per1000)$");
    private static final Pattern YEAR = Pattern.compile("\\d{4}\\+?");

    /** A column of rates, with the sex or the year that its header gives them, and the number that they are per. */
    private record Column(
            int index, @Nullable Sex sex, @Nullable Integer year, int per) {}

    private final Sheet sheet;
    private final Content content;
    private final List<Column> columns;
    private final int ages;
    private final int sexes;
    private final int years;

    private RatesCsv(Sheet sheet, Content content) {
        this.sheet = sheet;
        this.content = content;
        columns = rateColumns(sheet.header(), content);
        ages = column(sheet.header(), AGE_COLUMNS);
        sexes = column(sheet.header(), Set.of("sex", "gender"));
        years = column(sheet.header(), Set.of("year", "calendaryear"));
    }

    /** The rates; of one table only, where a column names several. */
    static List<GivenRate> read(TextFile file, Content content, @Nullable String part) {
        Sheet sheet = Sheet.find(
                        file,
                        header -> column(header, AGE_COLUMNS) >= 0
                                && !rateColumns(header, content).isEmpty())
                .orElseThrow(() -> new InputException(
                        file.name(),
                        "is neither XTbML nor a table whose header has 'age', and beside it '" + content.usualColumn()
                                + "', or 'male' and 'female', or years"));
        return new RatesCsv(sheet, content).rates(rowsOf(sheet, part));
    }

    private static int column(List<String> header, Set<String> names) {
        return IntStream.range(0, header.size())
                .filter(index -> names.contains(Labels.word(header.get(index))))
                .findFirst()
                .orElse(-1);
    }

    private static List<Column> rateColumns(List<String> header, Content content) {
        List<Column> named = new ArrayList<>();
        List<Column> spread = new ArrayList<>();
        for (int index = 0; index < header.size(); index++) {
            String label = header.get(index);
            String word = Labels.word(label.replace("%", "pct"));
            String bare = UNIT.matcher(word).replaceFirst("");
            int per = word.equals(bare) ? 1 : word.endsWith("1000") ? 1000 : 100;
            // A single letter could as well be a life table's column, such as T or m.
            Optional<Sex> sex = Labels.findSex(bare).filter(found -> bare.length() > 1 && found != Sex.BOTH);
            if (content.isHeldBy(bare)) {
                named.add(new Column(index, null, null, per));
            } else if (sex.isPresent()) {
                spread.add(new Column(index, sex.get(), null, per));
            } else if (YEAR.matcher(label).matches()) {
                spread.add(new Column(index, null, Integer.parseInt(bare), per));
            }
        }
        return named.isEmpty() ? spread : named;
    }

    private static List<Sheet.Row> rowsOf(Sheet sheet, @Nullable String part) {
        int column = column(sheet.header(), PART_COLUMNS);
        List<String> parts = column < 0
                ? List.of()
                : sheet.rows().stream().map(row -> row.cell(column)).distinct().toList();
        if (part == null && parts.size() <= 1) {
            return sheet.rows();
        }
        if (parts.stream().noneMatch(name -> name.equalsIgnoreCase(part))) {
            throw new InputException(
                    sheet.file().name(),
                    parts.isEmpty()
                            ? "holds one table; remove 'part'"
                            : "pick one of its tables with 'part:': " + String.join(", ", parts));
        }
        return sheet.rows().stream()
                .filter(row -> row.cell(column).equalsIgnoreCase(part))
                .toList();
    }

    private List<GivenRate> rates(List<Sheet.Row> rows) {
        TextFile file = sheet.file();
        DecimalMark mark = InputException.at(
                file.name(),
                () -> DecimalMark.detect(
                        rows.stream().flatMap(row -> columns.stream().map(column -> number(row.cell(column.index())))),
                        sheet.separator()));
        List<GivenRate> rates = new ArrayList<>();
        Problems problems = new Problems();
        for (Sheet.Row row : rows) {
            problems.attempt(() -> file.at(row.line()), () -> {
                sheet.checkWidth(row);
                for (Column column : columns) {
                    rates.add(rate(row, column, mark));
                }
            });
        }
        problems.throwIfAny();
        return rates;
    }

    private GivenRate rate(Sheet.Row row, Column column, DecimalMark mark) {
        Integer year = column.year();
        if (year == null && years >= 0) {
            year = Labels.year(row.cell(years).replaceFirst("\\+$", ""));
        }
        return new GivenRate(
                column.sex() != null || sexes < 0 ? column.sex() : Labels.sex(row.cell(sexes)),
                Labels.ages(row.cell(ages)),
                year,
                value(row.cell(column.index()), column.per(), mark),
                sheet.file().at(row.line()));
    }

    private @Nullable Double value(String cell, int columnPer, DecimalMark mark) {
        if (cell.isEmpty()) {
            return null;
        }
        int per = cell.endsWith("%") ? 100 : columnPer;
        double value = mark.parse(number(cell));
        if (content == Content.IMPROVEMENT && per == 1 && Math.abs(value) >= 0.1) {
            throw new IllegalArgumentException("did you mean " + cell + "%? Write the sign, or head the column "
                    + "'improvement_pct'; a fraction of 0.1 or more must be written with the sign too");
        }
        // In decimal, so that 1.4% is the very number that 0.014 is.
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).divide(BigDecimal.valueOf(per)).doubleValue()
                : value;
    }

    private static String number(String cell) {
        return cell.endsWith("%") ? cell.substring(0, cell.length() - 1).strip() : cell;
    }
}
