package dev.graunt.format.experience;

import dev.graunt.format.sheet.Sheet;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The footer of a CDC WONDER export. A filter that the rows are not grouped by stands nowhere else.
 *
 * @param filters the values that each parameter was limited to
 */
record WonderQuery(
        String dataset,
        Map<String, List<String>> filters,
        @Nullable LocalDate date) {
    static final String END_OF_DATA = "---";

    private static final Pattern PARAMETER = Pattern.compile("([A-Z\\d][^:;]{0,60}): (.*)");
    private static final Pattern SETTING = Pattern.compile(
            "(?i)title|group by|show .*|calculate rates.*|rate options|standard population|precision|age.adjusted.*");
    private static final Pattern DATE = Pattern.compile("Query Date: (\\w{3} \\d{1,2}, \\d{4}).*");
    private static final int MOST_LINES = 5_000;

    /** Empty where the footer has been cut off. */
    static Optional<WonderQuery> of(Sheet sheet) {
        List<String> lines =
                sheet.scan(rows -> rows.dropWhile(row -> !row.cell(0).equals(END_OF_DATA))
                        .limit(MOST_LINES)
                        // A spreadsheet may have split a line at its separators.
                        .map(row -> String.join(sheet.separator() + " ", row.filled()))
                        .toList());
        if (!lines.contains("Query Parameters:")) {
            return Optional.empty();
        }
        Map<String, String> texts = new LinkedHashMap<>();
        String name = "";
        for (String line : lines.stream()
                .dropWhile(one -> !one.equals("Query Parameters:"))
                .skip(1)
                .takeWhile(one -> !one.equals(END_OF_DATA))
                .toList()) {
            Matcher parameter = PARAMETER.matcher(line);
            name = parameter.matches() ? parameter.group(1) : name;
            texts.merge(name, parameter.matches() ? parameter.group(2) : line, (start, rest) -> start + " " + rest);
        }
        Map<String, List<String>> filters = new LinkedHashMap<>();
        texts.forEach((parameter, text) -> {
            if (!SETTING.matcher(parameter).matches() && !text.matches("All|The United States")) {
                filters.put(
                        parameter,
                        Arrays.stream(text.split(";")).map(String::strip).toList());
            }
        });
        String dataset = lines.stream()
                .filter(line -> line.startsWith("Dataset: "))
                .findFirst()
                .orElse("");
        return Optional.of(new WonderQuery(
                dataset,
                filters,
                lines.stream().flatMap(line -> date(line).stream()).findFirst().orElse(null)));
    }

    private static Optional<LocalDate> date(String line) {
        Matcher date = DATE.matcher(line);
        try {
            return date.matches()
                    ? Optional.of(
                            LocalDate.parse(date.group(1), DateTimeFormatter.ofPattern("MMM d, uuuu", Locale.ENGLISH)))
                    : Optional.empty();
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }

    /** The values of the filters of one kind. */
    List<String> values(Predicate<String> kind) {
        return filters.entrySet().stream()
                .filter(filter -> kind.test(filter.getKey()))
                .flatMap(filter -> filter.getValue().stream())
                .toList();
    }
}
