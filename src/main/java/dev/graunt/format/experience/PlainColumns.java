package dev.graunt.format.experience;

import dev.graunt.actuarial.experience.Measure;
import dev.graunt.format.InputException;
import dev.graunt.format.csv.Sheet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What each column of a plain table means, whatever its case, order or usual wording. */
final class PlainColumns {
    /** A column that describes a row's figures. */
    enum Role {
        POPULATION("population|populationid|country|popname"),
        REFERENCE("reference|referencepopulation"),
        SEX("sex|gender"),
        YEAR("year|calendaryear|period"),
        AGES("ages|age|agegroup|ageband|agerange"),
        CAUSE("cause|causeofdeath"),
        MEASURE("measure"),
        VALUE("value"),
        PROVISIONAL("provisional");

        private final Pattern wordings;

        Role(String wordings) {
            this.wordings = Pattern.compile(wordings);
        }

        static Optional<Role> of(String heading) {
            String word = Labels.word(heading);
            return Arrays.stream(values())
                    .filter(role -> role.wordings.matcher(word).matches())
                    .findFirst();
        }
    }

    private final Sheet sheet;
    private final Map<Role, Integer> roles = new EnumMap<>(Role.class);
    private final Map<Measure, Integer> measures = new EnumMap<>(Measure.class);
    private final List<Integer> others = new ArrayList<>();

    PlainColumns(Sheet sheet) {
        this.sheet = sheet;
        boolean isLong = sheet.header().stream().anyMatch(name -> Role.of(name).equals(Optional.of(Role.VALUE)));
        for (int column = 0; column < sheet.header().size(); column++) {
            String heading = sheet.header().get(column);
            Optional<Measure> measure = isLong ? Optional.empty() : Labels.measure(heading);
            Optional<Role> role = Role.of(heading);
            // "population" heads either ids or head counts, and only its cells can tell which.
            if (measure.isPresent() && (role.isEmpty() || holdsCounts(column))) {
                claim(measures, measure.get(), column);
            } else if (role.isPresent()) {
                claim(roles, role.get(), column);
            } else {
                others.add(column);
            }
        }
    }

    static boolean isHeader(List<String> cells) {
        Set<Role> named = cells.stream().map(Role::of).flatMap(Optional::stream).collect(Collectors.toSet());
        return named.contains(Role.YEAR) && named.contains(Role.AGES);
    }

    private boolean holdsCounts(int column) {
        return sheet.rows().stream()
                .map(row -> row.cell(column))
                .filter(cell -> !cell.isEmpty())
                .findFirst()
                .map(cell -> cell.matches("[\\d.,' +-]+"))
                .orElse(false);
    }

    private <T> void claim(Map<T, Integer> claimed, T meaning, int column) {
        Integer earlier = claimed.putIfAbsent(meaning, column);
        if (earlier != null) {
            throw new InputException(
                    sheet.file().name(),
                    "the columns '" + sheet.header().get(earlier) + "' and '"
                            + sheet.header().get(column) + "' mean the same; remove or rename one");
        }
    }

    boolean has(Role role) {
        return roles.containsKey(role);
    }

    /** The row's cell, which is empty where the table has no such column. */
    String cell(Sheet.Row row, Role role) {
        Integer column = roles.get(role);
        return column == null ? "" : row.cell(column);
    }

    /** The column of each measure that has its own. */
    Map<Measure, Integer> measures() {
        return measures;
    }

    Stream<String> numbers() {
        List<Integer> columns = has(Role.VALUE) ? List.of(roles.get(Role.VALUE)) : List.copyOf(measures.values());
        return sheet.rows().stream().flatMap(row -> columns.stream().map(row::cell));
    }

    List<String> otherHeadings() {
        return others.stream()
                .map(sheet.header()::get)
                .filter(name -> !name.isEmpty())
                .toList();
    }

    Map<String, String> otherCells(Sheet.Row row) {
        if (others.isEmpty()) {
            return Map.of();
        }
        Map<String, String> cells = new LinkedHashMap<>();
        others.forEach(column -> cells.put(sheet.header().get(column), row.cell(column)));
        cells.remove("");
        return cells;
    }
}
