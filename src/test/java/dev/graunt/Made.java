package dev.graunt;

import static dev.graunt.actuarial.experience.Sex.FEMALE;
import static dev.graunt.actuarial.experience.Sex.MALE;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Cell;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.Figure;
import dev.graunt.actuarial.experience.Measure;
import dev.graunt.actuarial.experience.Series;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.projection.MortalityTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Made-up experience, whose truth a test knows. */
public final class Made {
    /** A quantity by age and calendar year. */
    public interface Surface {
        double at(int age, int year);
    }

    private Made() {}

    /** Gompertz's law, m = 0.01·e^(0.09(x − 65)). */
    public static double gompertz(int age) {
        return 0.01 * Math.exp(0.09 * (age - 65));
    }

    /** The same in the year 2000, improving at a steady rate. */
    public static Surface improving(double rate) {
        return (age, year) -> gompertz(age) * Math.pow(1 - rate, year - 2000);
    }

    /** Both sexes at ages 40 to 99, with exactly the deaths that the rates expect. */
    public static Experience experience(String id, String reference, String years, double exposure, Surface m) {
        List<Series> all = new ArrayList<>();
        Years span = Years.parse(years);
        for (Sex sex : List.of(MALE, FEMALE)) {
            for (int year = span.first(); year <= span.last(); year++) {
                List<Figure> deaths = new ArrayList<>();
                List<Figure> exposures = new ArrayList<>();
                for (int age = 40; age < 100; age++) {
                    deaths.add(new Figure.Stated(Ages.single(age), exposure * m.at(age, year)));
                    exposures.add(new Figure.Stated(Ages.single(age), exposure));
                }
                all.add(new Series(SeriesKey.of(Measure.DEATHS, sex, year), deaths, false));
                all.add(new Series(SeriesKey.of(Measure.EXPOSURE, sex, year), exposures, false));
            }
        }
        return new Experience(id, reference, all);
    }

    /** A male series from "65-69=41 70+=?", where ? is missing and x is suppressed. */
    public static Series series(Measure measure, int year, String figures) {
        List<Figure> parsed = new ArrayList<>();
        for (String item : figures.split(" ")) {
            Ages ages = Ages.parse(item.split("=")[0]);
            String value = item.split("=")[1];
            parsed.add(
                    switch (value) {
                        case "?" -> new Figure.Missing(ages);
                        case "x" -> new Figure.Suppressed(ages);
                        default -> new Figure.Stated(ages, Double.parseDouble(value));
                    });
        }
        return new Series(SeriesKey.of(measure, MALE, year), parsed, false);
    }

    public static Experience of(Series... series) {
        return new Experience("made", null, List.of(series));
    }

    public static Cell cell(String ages, double deaths, double exposure) {
        return new Cell(Ages.parse(ages), deaths, exposure);
    }

    /** A table of both sexes for 2000 to 2100. */
    public static MortalityTable table(int firstAge, Surface q) {
        return new MortalityTable(firstAge, new Years(2000, 2100), Map.of(MALE, q::at, FEMALE, q::at));
    }

    /** The experience as a plain CSV in the long layout. */
    public static String csv(Experience experience) {
        StringBuilder csv = new StringBuilder("population,reference,sex,year,ages,measure,value\n");
        for (Series series : experience.series()) {
            SeriesKey key = series.key();
            series.stated()
                    .forEach(figure -> csv.append(String.format(
                            Locale.ROOT,
                            "%s,%s,%s,%d,%s,%s,%s\n",
                            experience.population(),
                            experience.reference().orElse(""),
                            key.sex(),
                            key.year(),
                            figure.ages(),
                            key.measure(),
                            figure.value())));
        }
        return csv.toString();
    }
}
