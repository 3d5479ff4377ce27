package dev.graunt.format.experience;

import dev.graunt.actuarial.experience.Measure;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.format.InputException;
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
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads an export of CDC WONDER's mortality databases. Its populations are at 1 July, and so are exposures. */
final class WonderReader implements SourceTable {
    /** What a column, or a filter of the footer, is about. */
    private enum Topic {
        AGES("(?i).*\\bages?\\b.*"),
        SEX("(?i)sex|gender"),
        YEAR("(?i)years?(/month)?"),
        MONTH("(?i)month"),
        CAUSE("(?i).*(\\bicd\\b|cause|injury|^ucd|^mcd).*"),
        OTHER(".*");

        private final Pattern names;

        Topic(String names) {
            this.names = Pattern.compile(names, Pattern.DOTALL);
        }

        static Topic of(String name) {
            return Arrays.stream(values())
                    .filter(topic -> topic.names.matcher(name).matches())
                    .findFirst()
                    .orElseThrow();
        }

        boolean names(String name) {
            return of(name) == this;
        }
    }

    private static final Pattern YEAR = Pattern.compile("\\d{4}");
    private static final String WHOLE = "Total";

    private final Sheet sheet;
    private final Delivery delivery;
    private final Map<Topic, List<Dimension>> grouping = new EnumMap<>(Topic.class);
    private final WonderQuery query;
    private final @Nullable String population;
    private final int deaths;
    private final int people;
    private final NumberStyle numbers;
    private final Memo<AgeLabel> ages = new Memo<>(AgeLabel::of);
    private final Memo<Optional<Span>> years = new Memo<>(this::wholeYear);
    private final Memo<String> causes = new Memo<>(this::cause);
    private final Memo<Sex> sexes = new Memo<>(this::sex);

    private WonderReader(Sheet export, Delivery delivery) {
        this.delivery = delivery;
        List<String> header = export.header();
        for (int column = 0; column + 1 < header.size(); column++) {
            if (header.get(column + 1).equals(header.get(column) + " Code")) {
                grouping.computeIfAbsent(Topic.of(header.get(column)), topic -> new ArrayList<>())
                        .add(new Dimension(header.get(column), column, column + 1));
            }
        }
        Optional<WonderQuery> footer = WonderQuery.of(export);
        query = footer.orElse(new WonderQuery("", Map.of(), null));
        Optional.ofNullable(query.date()).ifPresent(delivery::dated);
        sheet = export.reshaped(
                header,
                rows -> rows.takeWhile(row -> !row.cell(0).equals(WonderQuery.END_OF_DATA))
                        .map(this::withTotalsNamed));
        deaths = header.indexOf("Deaths");
        people = header.indexOf("Population");
        numbers = new NumberStyle(
                sheet, delivery.options().decimalMark(), row -> Stream.of(row.cell(deaths), row.cell(people)));
        population = footer.isPresent() ? SubPopulations.id("usa", ungroupedFilters()) : null;
        if (footer.isEmpty()) {
            delivery.note(sheet.name() + ": its footer is cut off, so any filter on place, cause or race is "
                    + "unknown, and so is its population");
        }
        if (!grouping.containsKey(Topic.AGES)) {
            throw new InputException(
                    sheet.name(), "has no ages; export it again from CDC WONDER, grouped by age and by Year");
        }
        query.filters().forEach(this::checkFilter);
    }

    static Optional<SourceTable> open(Grid grid, Delivery delivery) {
        return grid.find(cells -> cells.contains("Deaths")
                        && cells.stream().anyMatch(name -> cells.contains(name + " Code"))
                        && (cells.get(0).equals("Notes") || cells.contains("Crude Rate")))
                .map(sheet -> new WonderReader(sheet, delivery));
    }

    /** A filter that is finer than the grouping makes each row a part of what its label says. */
    private void checkFilter(String name, List<String> values) {
        Topic topic = Topic.of(name);
        if (grouping(topic).stream().anyMatch(one -> one.isCalled(name))) {
            return;
        }
        if (topic == Topic.AGES) {
            throw new InputException(
                    sheet.name(),
                    "is limited by " + name + " and grouped by other ages; export it again, grouped as it is limited");
        }
        if (topic == Topic.CAUSE) {
            delivery.note(sheet.name() + ": counts only the deaths within " + name + ": " + String.join("; ", values));
        }
    }

    private List<Dimension> grouping(Topic topic) {
        return grouping.getOrDefault(topic, List.of());
    }

    /** The filters that make the population a part of the nation. */
    private List<String> ungroupedFilters() {
        List<String> parts = new ArrayList<>();
        query.filters().forEach((name, values) -> {
            boolean isGrouped = grouping(Topic.OTHER).stream().anyMatch(one -> name.startsWith(one.name()));
            if (Topic.OTHER.names(name) && !isGrouped) {
                delivery.note(sheet.name() + ": its footer limits it to " + name + ": " + String.join("; ", values));
                values.forEach(value -> parts.add(value.replaceFirst(" \\(\\d+\\)$", "")));
            }
        });
        return parts;
    }

    /** A Total row leaves blank what it sums over. */
    private Row withTotalsNamed(Row row) {
        if (!row.cell(0).equals(WHOLE)) {
            return row;
        }
        List<String> cells = new ArrayList<>(row.cells());
        grouping(Topic.OTHER).stream()
                .filter(one -> one.column() < cells.size() && one.value(row).isEmpty())
                .forEach(one -> cells.set(one.column(), WHOLE));
        return new Row(row.line(), cells);
    }

    @Override
    public String source() {
        return "CDC WONDER";
    }

    @Override
    public Sheet sheet() {
        return sheet;
    }

    @Override
    public List<Dimension> dimensions() {
        return grouping(Topic.OTHER);
    }

    @Override
    public List<Dimension> aliases() {
        return grouping.values().stream().flatMap(List::stream).toList();
    }

    @Override
    public boolean isSelection(Dimension dimension) {
        return query.filters().keySet().stream().anyMatch(name -> name.startsWith(dimension.name()));
    }

    @Override
    public boolean isWhole(String value) {
        return value.equals(WHOLE);
    }

    /** Of the nested totals, only those over all causes, all months or a {@code --by} column say anything new. */
    @Override
    public boolean isData(Row row) {
        if (!row.cell(0).equals(WHOLE)) {
            return true;
        }
        boolean isNew = Stream.of(Topic.AGES, Topic.SEX, Topic.YEAR)
                        .flatMap(topic -> grouping(topic).stream())
                        .noneMatch(one -> one.value(row).isEmpty())
                && grouping(Topic.CAUSE).stream()
                                .map(one -> one.value(row).isEmpty())
                                .distinct()
                                .count()
                        <= 1
                && grouping(Topic.MONTH).stream()
                        .noneMatch(one -> one.value(row).isEmpty() && !grouping.containsKey(Topic.YEAR))
                && dimensions().stream()
                        .noneMatch(one -> isWhole(one.value(row))
                                && delivery.options().by().stream().noneMatch(one::isCalled));
        if (!isNew) {
            delivery.note(sheet.name() + ": left out the Total rows that repeat other rows");
        }
        return isNew;
    }

    @Override
    public void read(Row row, Consumer<Observation> figures) {
        String month = grouping(Topic.MONTH).stream()
                .map(one -> row.cell(one.codeColumn()))
                .findFirst()
                .orElse("");
        String year = finest(Topic.YEAR, row);
        Optional<Span> span = month.isEmpty() ? years.of(year) : month(month, finest(Topic.MONTH, row));
        if (span.isEmpty()) {
            return;
        }
        boolean provisional = (year
                        + finest(Topic.MONTH, row)
                        + (year.isEmpty() ? query.values(Topic.YEAR::names) : ""))
                .contains("provisional");
        Sex sex = sexes.of(finest(Topic.SEX, row));
        AgeLabel band = ages.of(finest(Topic.AGES, row));
        String cause = causes.of(grouping(Topic.CAUSE).stream()
                .map(one -> one.value(row))
                .filter(label -> !label.isEmpty())
                .collect(Collectors.joining(": ")));
        figures.accept(new Observation(
                population,
                sex,
                span.get(),
                band,
                cause,
                Measure.DEATHS,
                Amount.of(row.cell(deaths), numbers),
                provisional));
        if (people >= 0 && grouping(Topic.MONTH).isEmpty()) {
            figures.accept(new Observation(
                    population,
                    sex,
                    span.get(),
                    band,
                    cause,
                    Measure.EXPOSURE,
                    Amount.of(row.cell(people), numbers),
                    provisional));
        }
    }

    /** Labels, not codes: the age code 1 is under 1 in one export and 1 in another. */
    private String finest(Topic topic, Row row) {
        List<Dimension> columns = grouping(topic);
        return columns.isEmpty() ? "" : columns.get(columns.size() - 1).value(row);
    }

    private Optional<Span> month(String code, String label) {
        // A spreadsheet makes a date of the code.
        return label.contains("partial")
                ? Optional.empty()
                : Optional.of(Span.parse(code.replaceFirst("^(\\d{4}-\\d\\d)-01$", "$1")));
    }

    /** The year of a row, or else the one year of the footer. Empty for a year of which the export has only a part. */
    private Optional<Span> wholeYear(String label) {
        List<String> asked = query.values(Topic.YEAR::names);
        List<String> named = YEAR.matcher(
                        label.isEmpty()
                                ? String.join(
                                        ";",
                                        asked.isEmpty()
                                                ? List.of(query.dataset().replace("through", "0000"))
                                                : asked)
                                : label)
                .results()
                .map(found -> found.group())
                .distinct()
                .toList();
        if (label.isEmpty() && named.size() != 1) {
            throw new InputException(
                    sheet.name(),
                    "pools the deaths of several years; export it again from CDC WONDER, grouped by Year");
        }
        int year = Labels.year(named.size() == 1 ? named.get(0) : label);
        List<String> ofYear = asked.stream()
                .filter(value -> value.contains(Integer.toString(year)))
                .toList();
        long months =
                ofYear.stream().filter(value -> !value.matches(year + "( .*)?")).count();
        if (label.contains("partial") || ofYear.toString().contains("partial") || (months > 0 && months < 12)) {
            delivery.note(sheet.name() + ": left out " + year
                    + ", of which it covers only a part; a year waits until it is whole");
            return Optional.empty();
        }
        return Optional.of(Span.year(year));
    }

    private Sex sex(String label) {
        List<String> asked = query.values(Topic.SEX::names);
        if (!grouping.containsKey(Topic.SEX)) {
            return asked.size() == 1 ? Labels.sex(asked.get(0)) : Sex.BOTH;
        }
        return Labels.sex(label);
    }

    /** A # marks a cause that may be ranked. */
    private String cause(String label) {
        List<String> asked = query.values(Topic.CAUSE::names);
        String name = label.isEmpty() ? String.join("; ", asked) : label;
        return name.isEmpty() ? SeriesKey.ALL_CAUSES : NestedCauses.shortened(name.replace("#", ""));
    }
}
