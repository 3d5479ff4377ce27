package dev.graunt.format.experience;

import dev.graunt.actuarial.experience.Measure;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.format.InputException;
import dev.graunt.format.Spelling;
import dev.graunt.format.sheet.Sheet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What each column of a plain table means, whatever its case, order or usual wording. */
final class PlainColumns {
    /** A column that describes a row's figures. */
    enum Role {
        POPULATION("population|populationid|country|popname"),
        REFERENCE("reference|referencepopulation"),
        SEX("sex|gender"),
        YEAR("year|calendaryear|period|yr|yearofdeath|yearofregistration|yearage"),
        QUARTER("quarter"),
        MONTH("month"),
        WEEK("week|isoweek"),
        AGES("ages|age|agegroups?|agebands?|agerange|ageyears?|attainedage|ageatdeath|agelastbirthday"),
        CAUSE("cause|causeofdeath"),
        MEASURE("measure"),
        VALUE("value|count"),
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

    /**
     * A column of figures, with what its heading says of them.
     *
     * @param shift the power of ten that turns them into figures per person
     */
    record Figures(
            int column,
            @Nullable Measure measure,
            @Nullable Sex sex,
            @Nullable Span year,
            @Nullable AgeLabel ages,
            int shift) {}

    private static final Pattern PER = Pattern.compile("per1(0+)(population)?$");
    private static final Pattern WITH_SEX =
            Pattern.compile("(females?|males?|women|men)(.+)|(.+?)(females?|males?|women|men)");
    private static final Pattern YEAR_HEADING = Pattern.compile(
            "(?i)(?:mid.?|provisional )?((?:1[6-9]|2[0-5])\\d\\d)(?:\\.0+| ?\\[.*]| ?\\(?p(?:rovisional)?\\)?)?");
    private static final int FEWEST_ACROSS = 2;

    private final Sheet sheet;
    private final Map<Role, Integer> roles = new EnumMap<>(Role.class);
    private final List<Figures> figures = new ArrayList<>();
    private final List<Dimension> others = new ArrayList<>();

    /** Takes a sheet whose header has been put into Graunt's words. */
    PlainColumns(Sheet sheet, List<String> header) {
        this.sheet = sheet;
        List<Integer> rest = new ArrayList<>();
        boolean isLong = rolesIn(header).contains(Role.VALUE);
        for (int column = 0; column < header.size(); column++) {
            Optional<Role> role = Role.of(header.get(column));
            // "population" heads either ids or head counts, and only its cells can tell which.
            boolean holdsCounts = !isLong
                    && isByYearAndAge(header)
                    && Labels.measure(header.get(column)).isPresent()
                    && holdsCounts(column);
            if (role.isPresent() && !holdsCounts) {
                Integer earlier = roles.putIfAbsent(role.get(), column);
                if (earlier != null) {
                    throw twice(earlier, column);
                }
            } else if (!header.get(column).isEmpty()) {
                rest.add(column);
            }
        }
        if (isLong) {
            figures.add(new Figures(column(Role.VALUE), null, null, null, null, 0));
        } else {
            addFigures(header, rest);
        }
        rest.stream()
                .filter(column -> figures.stream().noneMatch(one -> one.column() == column))
                .forEach(column -> others.add(Dimension.of(sheet, column)));
    }

    static void checkKnown(String option, String name) {
        if (Role.of(name).isEmpty() && Labels.measure(name).isEmpty()) {
            List<String> known = Stream.concat(
                            Arrays.stream(Role.values()).map(role -> role.name().toLowerCase(Locale.ROOT)),
                            Arrays.stream(Measure.values()).map(Measure::toString))
                    .distinct()
                    .toList();
            throw new InputException(
                    option, "'" + name + "' is no column that Graunt reads; " + Spelling.suggest(name, known));
        }
    }

    private static Set<Role> rolesIn(List<String> header) {
        return header.stream().map(Role::of).flatMap(Optional::stream).collect(Collectors.toSet());
    }

    private static boolean isByYearAndAge(List<String> header) {
        return rolesIn(header).containsAll(List.of(Role.YEAR, Role.AGES));
    }

    /** A grid's corner may be blank, or name both of its axes. */
    static List<String> withCorner(List<String> header) {
        if (header.size() <= FEWEST_ACROSS
                || !Labels.word(header.get(0)).matches("|agesyears?|ageyears?|years?ages?")) {
            return header;
        }
        List<String> named = new ArrayList<>(header);
        List<String> across = header.stream()
                .skip(1)
                .filter(heading -> heading.matches("\\D*\\d.*"))
                .toList();
        // A row of figures may have a blank first cell too, but they do not run like years or ages.
        boolean runs = !header.get(1).isEmpty()
                && across.size() >= FEWEST_ACROSS
                && across.size() == Set.copyOf(across).size();
        Set<Role> present = rolesIn(header.subList(1, header.size()));
        if (runs
                && !present.contains(Role.AGES)
                && across.stream().allMatch(heading -> Labels.isYear(heading.replace("+", "")))) {
            named.set(0, "age");
        } else if (runs
                && !present.contains(Role.YEAR)
                && across.stream().allMatch(AgeLabel::reads)
                && across.stream()
                        .map(Labels::ages)
                        .sorted()
                        .toList()
                        .equals(across.stream().map(Labels::ages).toList())) {
            named.set(0, "year");
        }
        return named;
    }

    /** Years and ages each have a column, or one has and the other runs across. */
    static boolean isHeader(List<String> header) {
        Set<Role> named = rolesIn(header);
        if (named.contains(Role.AGES)) {
            return named.contains(Role.YEAR)
                    || header.stream()
                            .anyMatch(heading -> YEAR_HEADING.matcher(heading).matches());
        }
        return named.contains(Role.YEAR)
                && header.stream()
                                .filter(AgeLabel::reads)
                                .filter(label -> label.matches(".*\\d.*"))
                                .count()
                        >= FEWEST_ACROSS;
    }

    private void addFigures(List<String> header, List<Integer> columns) {
        for (int column : columns) {
            String heading = header.get(column);
            Optional<Figures> found = InputException.at(
                    sheet.name() + ", column " + (column + 1),
                    () -> has(Role.YEAR) && has(Role.AGES)
                            ? byMeasureOrSex(column, heading, header)
                            : acrossAGrid(column, heading));
            found.ifPresent(one -> {
                figures.stream()
                        .filter(other -> other.equals(new Figures(
                                other.column(), one.measure(), one.sex(), one.year(), one.ages(), other.shift())))
                        .findFirst()
                        .ifPresent(other -> {
                            throw twice(other.column(), column);
                        });
                figures.add(one);
            });
        }
        Set<String> words = header.stream().map(Labels::word).collect(Collectors.toSet());
        boolean hasDeaths = figures.stream()
                .anyMatch(one -> one.measure() == Measure.DEATHS || one.measure() == Measure.CENTRAL_RATE);
        if (words.contains("lx") || (!hasDeaths && (words.contains("q") || words.contains("qx")))) {
            throw new InputException(
                    sheet.name(),
                    "is a life table, whose q, d and e are results and not experience; name it as a basis's 'file'");
        }
        // Beside deaths and exposures, a column called Total is not that of both sexes.
        if (figures.stream().anyMatch(one -> one.measure() != null)) {
            figures.removeIf(one -> one.measure() == null);
        }
    }

    /** A heading with a number in it is meant as a year or as ages, so one that cannot be read is not passed over. */
    private Optional<Figures> acrossAGrid(int column, String heading) {
        boolean isMeant = heading.matches("(?s)(.*[^\\p{L}\\d_])?\\d.*") && !heading.matches("(?is).*(change|%|icd).*");
        Matcher year = YEAR_HEADING.matcher(heading);
        if (heading.matches("\\d{4}\\+")) {
            throw new IllegalArgumentException("'" + heading
                    + "' heads an improvement scale, which is not experience; name it as a basis's 'file'");
        }
        if (has(Role.AGES)) {
            return isMeant
                    ? Optional.of(new Figures(
                            column, null, null, Span.parse(year.matches() ? year.group(1) : heading), null, 0))
                    : Optional.empty();
        }
        return isMeant || AgeLabel.reads(heading)
                ? Optional.of(new Figures(column, null, null, null, AgeLabel.of(heading), 0))
                : Optional.empty();
    }

    private Optional<Figures> byMeasureOrSex(int column, String heading, List<String> header) {
        // Alone, m is a death rate.
        boolean hasSexLetters = header.stream().anyMatch(other -> other.matches("(?i)[fw]"));
        Matcher per = PER.matcher(Labels.word(heading));
        int shift = per.find() ? -per.group(1).length() : 0;
        String word = per.replaceFirst("");
        Matcher withSex = WITH_SEX.matcher(word);
        Optional<Sex> sex = Optional.empty();
        if (!has(Role.SEX)
                && (word.length() > 1 || hasSexLetters)
                && Labels.findSex(word).isPresent()) {
            return Optional.of(new Figures(column, null, Labels.sex(word), null, null, 0));
        } else if (!has(Role.SEX) && withSex.matches()) {
            boolean sexFirst = withSex.group(1) != null;
            sex = Labels.findSex(withSex.group(sexFirst ? 1 : 4));
            word = withSex.group(sexFirst ? 2 : 3);
        }
        Sex named = sex.orElse(null);
        return Labels.measure(word)
                .map(measure -> shift != 0 && measure == Measure.DEATHS ? Measure.CENTRAL_RATE : measure)
                .map(measure -> new Figures(column, measure, named, null, null, shift));
    }

    private boolean holdsCounts(int column) {
        return sheet.scan(rows -> rows.map(row -> row.cell(column))
                        .filter(cell -> !Amount.isAbsence(cell))
                        .findFirst())
                .map(cell -> cell.matches("[\\d.,' ’+-]+([eE][+-]?\\d+)?"))
                .orElse(false);
    }

    private InputException twice(int one, int other) {
        return new InputException(
                sheet.name(),
                "the columns '" + sheet.header().get(one) + "' and '"
                        + sheet.header().get(other) + "' mean the same; remove or rename one");
    }

    boolean has(Role role) {
        return roles.containsKey(role);
    }

    /** -1 where the table has no such column. */
    int column(Role role) {
        return roles.getOrDefault(role, -1);
    }

    List<Figures> figures() {
        return figures;
    }

    List<Dimension> others() {
        return others;
    }
}
