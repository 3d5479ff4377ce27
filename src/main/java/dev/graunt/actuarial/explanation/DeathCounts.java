package dev.graunt.actuarial.explanation;

import dev.graunt.actuarial.MissingDataException;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Cell;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.Grouping;
import dev.graunt.actuarial.experience.ObservedYear;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.graduation.AgeSplit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Who died in a year, as counted. Unlike a life table's deaths, these reflect how many were alive at each age. */
public final class DeathCounts {
    /**
     * The deaths of one band and cause.
     *
     * @param share of the band's deaths from all causes; null where there are none
     * @param shareOfAllAges of the cause's deaths at all ages; null where there are none
     */
    public record Part(
            Ages ages,
            String cause,
            double deaths,
            @Nullable Double share,
            @Nullable Double shareOfAllAges) {}

    private DeathCounts() {}

    /** Each band's deaths, for all causes and then for each one. */
    public static List<Part> byAgeAndCause(Experience experience, Sex sex, int year, List<Ages> bands) {
        Map<String, ObservedYear> byCause = new LinkedHashMap<>();
        Stream.concat(Stream.of(SeriesKey.ALL_CAUSES), experience.causes().stream())
                .forEach(cause -> experience
                        .history(sex, cause)
                        .year(year)
                        .filter(ObservedYear::counted)
                        .ifPresent(observed -> byCause.put(cause, observed)));
        if (byCause.isEmpty()) {
            throw new MissingDataException(year + " has no " + sex + " deaths and exposures");
        }
        ObservedYear all = byCause.get(SeriesKey.ALL_CAUSES);
        List<Part> parts = new ArrayList<>();
        for (Ages band : bands) {
            double total = all == null ? 0 : deathsIn(all, band);
            byCause.forEach((cause, observed) -> {
                double deaths = deathsIn(observed, band);
                parts.add(new Part(
                        band,
                        cause,
                        deaths,
                        total > 0 ? deaths / total : null,
                        observed.deaths() > 0 ? deaths / observed.deaths() : null));
            });
        }
        return parts;
    }

    private static double deathsIn(ObservedYear year, Ages band) {
        List<Ages> lacking = Grouping.uncovered(band, year.within(band).ages());
        if (!lacking.isEmpty()) {
            throw new MissingDataException("ages " + band + " are incomplete in " + year.year() + ": " + lacking.get(0)
                    + " is missing, or grouped with other ages; choose bands made of the data's groups");
        }
        return year.within(band).deaths();
    }

    /** The age below which half of the deaths fell. Empty without counts, or where it lies in the open group. */
    public static Optional<Double> medianAge(ObservedYear year) {
        double left = year.deaths() / 2;
        if (year.counted() && left > 0) {
            for (Cell cell : AgeSplit.singleAges(year).cells()) {
                if (cell.deaths() >= left) {
                    return cell.ages().isOpen()
                            ? Optional.empty()
                            : Optional.of(cell.ages().first() + left / cell.deaths());
                }
                left -= cell.deaths();
            }
        }
        return Optional.empty();
    }
}
