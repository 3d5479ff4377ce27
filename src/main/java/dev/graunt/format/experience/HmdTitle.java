package dev.graunt.format.experience;

import dev.graunt.actuarial.experience.Measure;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The first line of a Human Mortality Database file, as in "Canada, Deaths (period 1x1), Last modified: 19 May 2025".
 *
 * @param text empty where the user has cut it off
 */
record HmdTitle(String text) {
    static final String SEVERAL_YEARS =
            "its figures are for periods of several years; use the file by single years, 1x1 or 5x1";

    private static final Pattern LAYOUT = Pattern.compile("\\b\\d+x(\\d+)\\b");
    private static final Pattern DAY_MONTH_YEAR =
            Pattern.compile("(\\d{1,2})[ .-]+(?:de )?(\\p{L}+)[ .-]+(?:de )?(\\d{4})");
    private static final Pattern MONTH_DAY_YEAR = Pattern.compile("(\\p{L}+)\\.? (\\d{1,2}),? (\\d{4})");
    private static final Pattern ISO_DATE = Pattern.compile("(\\d{4})-(\\d{2})-(\\d{2})");
    private static final List<String> LANGUAGES = List.of("en", "de", "fr", "es", "it", "nl", "pt", "sv", "da", "ru");

    boolean isOfTheDatabase() {
        return says("last modified");
    }

    /** Why a file with this title is not yearly period experience. */
    Optional<String> refusal() {
        Matcher layout = LAYOUT.matcher(text);
        if (says("cohort")) {
            return Optional.of("its years are years of birth; use the period file of the same measure");
        }
        if (says("births")) {
            return Optional.of("holds births, which are not mortality experience; leave it out");
        }
        if (says("life table") || says("life expectancy")) {
            return Optional.of("holds results, not experience; use the deaths and exposures that they were made from");
        }
        if (says("lexis")) {
            return Optional.of("holds Lexis triangles; use the 1x1 period file");
        }
        return layout.find() && !layout.group(1).equals("1") ? Optional.of(SEVERAL_YEARS) : Optional.empty();
    }

    Optional<Measure> measure() {
        if (says("death rates")) {
            return Optional.of(Measure.CENTRAL_RATE);
        }
        if (says("deaths")) {
            return Optional.of(Measure.DEATHS);
        }
        if (says("exposure")) {
            return Optional.of(Measure.EXPOSURE);
        }
        return says("population size") ? Optional.of(Measure.POPULATION) : Optional.empty();
    }

    /** The ISO 3166 code of the name before the first comma, or for a region, such as Scotland, the name itself. */
    Optional<String> country() {
        int comma = text.indexOf(',');
        if (comma <= 0 || measure().isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(
                Countries.named(Labels.plain(text.substring(0, comma)).replaceFirst("^\\W*(the )?", "")));
    }

    Optional<LocalDate> date() {
        Matcher iso = ISO_DATE.matcher(text);
        if (iso.find()) {
            return date(iso.group(1), Optional.of(Integer.valueOf(iso.group(2))), iso.group(3));
        }
        Matcher dayFirst = DAY_MONTH_YEAR.matcher(text);
        if (dayFirst.find()) {
            return date(dayFirst.group(3), month(dayFirst.group(2)), dayFirst.group(1));
        }
        Matcher monthFirst = MONTH_DAY_YEAR.matcher(text);
        return monthFirst.find()
                ? date(monthFirst.group(3), month(monthFirst.group(1)), monthFirst.group(2))
                : Optional.empty();
    }

    private static Optional<LocalDate> date(String year, Optional<Integer> month, String day) {
        try {
            return month.map(number -> LocalDate.of(Integer.parseInt(year), number, Integer.parseInt(day)));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    /** The month, in the first language in which exactly one begins like this. */
    private static Optional<Integer> month(String name) {
        String start = Labels.plain(name).replace("mrz", "marz").replace("mrt", "maart");
        for (String language : LANGUAGES) {
            List<Month> months = Arrays.stream(Month.values())
                    .filter(month -> Labels.plain(month.getDisplayName(TextStyle.FULL, Locale.forLanguageTag(language)))
                            .startsWith(start))
                    .toList();
            if (months.size() == 1) {
                return Optional.of(months.get(0).getValue());
            }
        }
        return Optional.empty();
    }

    private boolean says(String words) {
        return text.toLowerCase(Locale.ROOT).contains(words);
    }
}
