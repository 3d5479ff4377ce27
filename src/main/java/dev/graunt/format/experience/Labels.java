package dev.graunt.format.experience;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Measure;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.Years;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sexes, ages, years and measures, in the ways that people write them. */
public final class Labels {
    private static final Map<Sex, Set<String>> SEXES = Map.of(
            Sex.MALE,
            Set.of("m", "male", "males", "man", "men", "homme", "hommes", "sexemasculin", "masculin"),
            Sex.FEMALE,
            Set.of("f", "w", "female", "females", "woman", "women", "femme", "femmes", "sexefeminin", "feminin"),
            Sex.BOTH,
            Set.of(
                    "b",
                    "t",
                    "both",
                    "bothsexes",
                    "total",
                    "all",
                    "persons",
                    "totalgender",
                    "totalsex",
                    "lesdeuxsexes",
                    "totalgenre",
                    "totalsexe"));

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
                            "midyearpopulation",
                            "pops"),
            Measure.POPULATION, Set.of("population", "pop", "populationsize", "population1january"),
            Measure.YEAR_END_POPULATION, Set.of("yearendpopulation"),
            Measure.CENTRAL_RATE, Set.of("centralrate", "mx", "m", "deathrate", "deathrates", "centraldeathrate"),
            Measure.RATIO, Set.of("ratio", "mortalityratio"));

    private static final Pattern ACCENT = Pattern.compile("\\p{M}");
    private static final Pattern AGE_WORDS =
            Pattern.compile("^(?:aged?|from|de) | ?(?:years?|yrs?|(?<![a-z])ans?)\\b(?: old)?");
    private static final Pattern MALE_WORD = Pattern.compile("(?i)\\b(males?|men)\\b");
    private static final Pattern FEMALE_WORD = Pattern.compile("(?i)\\b(females?|women)\\b");

    private static final Pattern NOT_A_WORD = Pattern.compile("[^\\p{L}\\p{N}]");
    private static final Pattern PLAIN_AGE = Pattern.compile("\\d{1,3}(-\\d{1,3}|\\+)?");
    private static final Pattern UNDER = Pattern.compile("(?:<|under|less than|moins de) ?(\\d{1,3})");
    private static final Pattern AT_MOST = Pattern.compile("(?:<=|≤) ?(\\d{1,3})");
    private static final Pattern AND_OVER = Pattern.compile(
            "(?:>=|≥) ?(\\d{1,3})|(\\d{1,3}) ?(?:\\+|(?:et )?plus|(?:and|or|&) (?:over|older|above|more))");
    private static final Pattern BAND = Pattern.compile("(\\d{1,3})(?:[.,]0+)?(?: ?(?:[-–—−]|to|a) ?(\\d{1,3}))?");
    private static final Pattern DATE =
            Pattern.compile(".*\\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec).*|\\d+[-/.]\\d+[-/.]\\d+.*");
    private static final Pattern YEAR = Pattern.compile("(\\d{4})(?:[.,]0+)?");

    private Labels() {}

    /** The letters and digits alone, in lower case, so that "Person-years" is "personyears". */
    public static String word(String label) {
        return NOT_A_WORD.matcher(plain(label)).replaceAll("");
    }

    /** In lower case, and without accents. */
    static String plain(String label) {
        return ACCENT.matcher(Normalizer.normalize(label, Normalizer.Form.NFD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }

    /** A label as a part of an id: "Nova Scotia" is nova-scotia. */
    static String slug(String label) {
        String words = plain(label)
                .replace("<", "under ")
                .replace(">", "over ")
                .replace("+", " plus")
                .replace("&", " and ");
        String slug = words.replaceAll("[^a-z0-9_]+", "-").replaceAll("^[-_]+|-$", "");
        if (word(words).chars().anyMatch(letter -> letter > 'z')) {
            // Letters that an id cannot hold must still tell two labels apart.
            return (slug.isEmpty() ? "" : slug + "-") + Integer.toHexString(words.hashCode());
        }
        return slug.isEmpty() ? "unstated" : slug;
    }

    /** The sex that a title names, if it names just one. */
    public static Optional<Sex> sexIn(String title) {
        String words = title.replace('_', ' ');
        boolean male = MALE_WORD.matcher(words).find();
        return male == FEMALE_WORD.matcher(words).find() ? Optional.empty() : Optional.of(male ? Sex.MALE : Sex.FEMALE);
    }

    /** The sex that a label names, if it names one. */
    public static Optional<Sex> findSex(String label) {
        return find(SEXES, label);
    }

    public static Sex sex(String label) {
        return findSex(label)
                .orElseThrow(() -> new IllegalArgumentException("'" + label + "' is not a sex; use male, female or both"
                        + (label.matches("\\d") ? ", or give the codes, as in --sex-codes 1=male,2=female" : "")));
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

    public static Ages ages(String label) {
        if (PLAIN_AGE.matcher(label).matches()) {
            return Ages.parse(label);
        }
        String text = AGE_WORDS
                .matcher(plain(label).replaceFirst("d['’]un\\b", "de 1").replaceAll("\\s+", " "))
                .replaceAll("")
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

    /** Whether a heading is a calendar year, and no code or amount. */
    public static boolean isYear(String label) {
        return label.matches("(1[6-9]|2[0-5])\\d\\d([.,]0+)?");
    }
}
