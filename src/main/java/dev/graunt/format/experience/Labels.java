package dev.graunt.format.experience;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Figure;
import dev.graunt.actuarial.experience.Measure;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.format.csv.DecimalMark;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sexes, ages, years, measures and absent values, in the ways that people write them. */
public final class Labels {
    private static final Map<Sex, Set<String>> SEXES = Map.of(
            Sex.MALE, Set.of("m", "male", "males", "man", "men"),
            Sex.FEMALE, Set.of("f", "w", "female", "females", "woman", "women"),
            Sex.BOTH, Set.of("b", "t", "both", "bothsexes", "total", "all", "persons"));

    private static final Map<Measure, Set<String>> MEASURES = Map.of(
            Measure.DEATHS, Set.of("deaths", "death", "dx", "d", "deathcount", "numberofdeaths"),
            Measure.EXPOSURE,
                    Set.of(
                            "exposure",
                            "exposures",
                            "ex",
                            "e",
                            "personyears",
                            "pyrs",
                            "py",
                            "exposuretorisk",
                            "centralexposure",
                            "midyearpopulation"),
            Measure.POPULATION, Set.of("population", "pop", "populationsize", "population1january"),
            Measure.YEAR_END_POPULATION, Set.of("yearendpopulation"),
            Measure.CENTRAL_RATE, Set.of("centralrate", "mx", "m", "deathrate", "deathrates", "centraldeathrate"),
            Measure.RATIO, Set.of("ratio", "mortalityratio"));

    private static final Set<String> MISSING = Set.of("", ".", "..", ":", "na", "n/a", "#n/a", "null", "missing");
    private static final Set<String> SUPPRESSED = Set.of("suppressed", "x", "*");
    private static final Set<String> ALL_AGES = Set.of("total", "all", "allages");

    private static final Pattern NOT_A_WORD = Pattern.compile("[^\\p{L}\\p{N}]");
    private static final Pattern PLAIN_AGE = Pattern.compile("\\d{1,3}(-\\d{1,3}|\\+)?");
    private static final Pattern UNDER = Pattern.compile("(?:<|under|less than) ?(\\d{1,3})");
    private static final Pattern AT_MOST = Pattern.compile("(?:<=|≤) ?(\\d{1,3})");
    private static final Pattern AND_OVER =
            Pattern.compile("(?:>=|≥) ?(\\d{1,3})|(\\d{1,3}) ?(?:\\+|plus|(?:and|or|&) (?:over|older|above|more))");
    private static final Pattern BAND = Pattern.compile("(\\d{1,3})(?:[.,]0+)?(?: ?(?:[-–—]|to) ?(\\d{1,3}))?");
    private static final Pattern DATE =
            Pattern.compile(".*\\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec).*|\\d+[-/.]\\d+[-/.]\\d+.*");
    private static final Pattern YEAR = Pattern.compile("(\\d{4})(?:[.,]0+)?");

    private Labels() {}

    /** The letters and digits alone, in lower case, so that "Person-years" is "personyears". */
    public static String word(String label) {
        return NOT_A_WORD.matcher(label.toLowerCase(Locale.ROOT)).replaceAll("");
    }

    /** The sex that a label names, if it names one. */
    public static Optional<Sex> findSex(String label) {
        return find(SEXES, label);
    }

    public static Sex sex(String label) {
        return findSex(label)
                .orElseThrow(
                        () -> new IllegalArgumentException("'" + label + "' is not a sex; use male, female or both"));
    }

    static Optional<Measure> measure(String label) {
        return find(MEASURES, label);
    }

    private static <T> Optional<T> find(Map<T, Set<String>> names, String label) {
        String word = word(label);
        return names.entrySet().stream()
                .filter(entry -> entry.getValue().contains(word))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    static boolean isAllAges(String label) {
        return ALL_AGES.contains(word(label));
    }

    public static Ages ages(String label) {
        if (PLAIN_AGE.matcher(label).matches()) {
            return Ages.parse(label);
        }
        String text = label.toLowerCase(Locale.ROOT)
                .replaceAll("^aged? | ?(years?|yrs?)\\b", "")
                .strip();
        Matcher under = UNDER.matcher(text);
        if (under.matches()) {
            return new Ages(0, Integer.parseInt(under.group(1)) - 1);
        }
        Matcher atMost = AT_MOST.matcher(text);
        if (atMost.matches()) {
            return new Ages(0, Integer.parseInt(atMost.group(1)));
        }
        Matcher over = AND_OVER.matcher(text);
        if (over.matches()) {
            return Ages.from(Integer.parseInt(over.group(over.group(1) == null ? 2 : 1)));
        }
        Matcher band = BAND.matcher(text);
        if (band.matches()) {
            return new Ages(
                    Integer.parseInt(band.group(1)), Integer.parseInt(band.group(band.group(2) == null ? 1 : 2)));
        }
        if (DATE.matcher(text).matches()) {
            throw new IllegalArgumentException("'" + label + "' looks like an age band that a spreadsheet turned into "
                    + "a date; format the column as text, and write the band again, as in 5-9");
        }
        throw new IllegalArgumentException("'" + label + "' is not an age or a band; write 65, 65-69 or 90+");
    }

    public static int year(String label) {
        Matcher year = YEAR.matcher(label);
        if (!year.matches()) {
            throw new IllegalArgumentException("'" + label + "' is not one calendar year, such as 2019");
        }
        return Years.check(Integer.parseInt(year.group(1)));
    }

    static Figure figure(Ages ages, String cell, DecimalMark mark) {
        String text = cell.toLowerCase(Locale.ROOT);
        if (MISSING.contains(text)) {
            return new Figure.Missing(ages);
        }
        return SUPPRESSED.contains(text) ? new Figure.Suppressed(ages) : new Figure.Stated(ages, mark.parse(cell));
    }
}
