package dev.graunt.format.experience;

import dev.graunt.actuarial.experience.Measure;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.format.sheet.Sheet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the text around a plain table says of its figures, where its columns do not.
 *
 * @param source whose file it is, for people
 * @param sexCodes the sex that each code stands for
 * @param rateShift the power of ten that turns its rates into rates per person
 * @param inThousands whether it says that figures are in thousands
 */
record Caption(
        String source,
        @Nullable String population,
        @Nullable Measure measure,
        @Nullable Sex sex,
        Map<String, Sex> sexCodes,
        int rateShift,
        boolean inThousands) {
    private static final Pattern PER = Pattern.compile("(?i)per 1((?:[, .]?0){3,6})");
    private static final Pattern THOUSANDS = Pattern.compile("(?i)thousands|(?<![\\d,.])['’]?000s?\\b|x ?1,?000");

    /** The words of a title that is about all deaths, or all people. Any other may narrow them, as a cause does. */
    private static final Pattern PLAIN_WORD = Pattern.compile(
            "table|deaths?|exposures?|person|mid|population|estimates|(fe)?males?|(wo)?men|m|f|registrations?"
                    + "|registered|occurrences|numbers?|counts?|all|causes|by|of|in|and|to|at|risk|single|years?|age"
                    + "|groups?|sex|england|wales|our|plan|members|pensioners|thousands|s|");

    private static final Pattern KEY = Pattern.compile("(?i)\\b(\\d) ?= ?(males?|females?)\\b");
    private static final Pattern OFFICE = Pattern.compile("(?i)office for national statistics|ons\\.(gsi\\.)?gov\\.uk");
    private static final Pattern AREA = Pattern.compile("(?i)(?:^|, )(England (?:and|&) Wales|United Kingdom|Great "
            + "Britain|England|Wales|Scotland|Northern Ireland)(?:$|,? \\d{4}|,+$)");
    private static final Pattern NOTES_BEGIN = Pattern.compile("(?i)(notes?|source|footnotes?)\\b.*");
    private static final String ONS = "Office for National Statistics";

    /** Goes by the sheet's name and title, and by a key on any sheet of its workbook. */
    static Caption of(Sheet sheet) {
        List<String> notes = sheet.grid().notes();
        Map<String, Sex> codes = new HashMap<>();
        notes.stream()
                .flatMap(line -> KEY.matcher(line).results())
                .forEach(key -> codes.put(key.group(1), Labels.sex(key.group(2))));
        String tab = sheet.grid().tab();
        String title = sheet.title().stream()
                .takeWhile(line -> !NOTES_BEGIN.matcher(line).matches())
                .collect(Collectors.joining("\n"));
        boolean isOfTheOns =
                notes.stream().anyMatch(line -> OFFICE.matcher(line).find());
        String population = isOfTheOns
                ? areaIn(sheet.title()).or(() -> areaIn(notes.subList(0, 1))).orElse(null)
                : null;
        return new Caption(
                population == null ? "plain table" : ONS,
                population,
                measureIn(tab).or(() -> measureIn(title)).orElse(null),
                Labels.sexIn(tab)
                        .or(() -> Labels.findSex(tab).filter(sex -> sex != Sex.BOTH))
                        .or(() -> Labels.sexIn(title))
                        .orElse(null),
                codes,
                PER.matcher(title)
                        .results()
                        .findFirst()
                        .map(per -> -per.group(1).replaceAll("[^0]", "").length())
                        .orElse(0),
                THOUSANDS.matcher(PER.matcher(title).replaceAll("")).find());
    }

    /** The ONS names the area on a line of its own, or at the end of a workbook's first line. */
    private static Optional<String> areaIn(List<String> lines) {
        return lines.stream()
                .flatMap(line -> AREA.matcher(line).results())
                .findFirst()
                .map(area -> Countries.named(area.group(1)));
    }

    /** Only a title that leaves no doubt: rates may be per anything, and a population may be at any date. */
    private static Optional<Measure> measureIn(String title) {
        String text = Labels.plain(title).replace('_', ' ');
        boolean deaths = Pattern.compile("\\bdeaths?\\d*\\b").matcher(text).find();
        boolean exposure = Pattern.compile("exposure|person.years|mid.year population")
                .matcher(text)
                .find();
        boolean other = text.lines()
                .filter(line -> line.matches(".*(death|exposure|person|population).*"))
                .flatMap(line -> Stream.of(line.split("[^a-z%]+", -1)))
                .anyMatch(PLAIN_WORD.asMatchPredicate().negate());
        return other || deaths == exposure ? Optional.empty() : Optional.of(deaths ? Measure.DEATHS : Measure.EXPOSURE);
    }

    /** The power of ten that its figures of a measure are multiplied by. */
    int shift(Measure held) {
        if (held.isCount()) {
            return inThousands ? 3 : 0;
        }
        return held == Measure.CENTRAL_RATE ? rateShift : 0;
    }
}
