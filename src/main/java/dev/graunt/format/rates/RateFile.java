package dev.graunt.format.rates;

import dev.graunt.actuarial.experience.Sex;
import dev.graunt.format.InputException;
import dev.graunt.format.InputFile;
import dev.graunt.format.Limits;
import dev.graunt.format.sheet.Grid;
import dev.graunt.format.sheet.Unpacker;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rates in a file of any kind.
 *
 * @param titledSex the sex that the title of an SOA file names, which is only a hint
 */
public record RateFile(List<GivenRate> rates, @Nullable Sex titledSex) {
    /** Probabilities of death, from a file that holds one table, or one for each sex. */
    public static RateFile probabilities(InputFile file) {
        return read(file, Content.PROBABILITIES, null);
    }

    /** The part names a table within the file, or a sheet. */
    static RateFile read(InputFile file, Content content, @Nullable String part) {
        List<Grid> grids = Unpacker.grids(file);
        List<Grid> named = grids.stream()
                .filter(grid -> grids.size() > 1
                        && (grid.tab().equalsIgnoreCase(part) || grid.name().equals(file.name() + "/" + part)))
                .toList();
        String within = named.isEmpty() ? part : null;
        List<PlainRates> plain = new ArrayList<>();
        List<SoaTables> soa = new ArrayList<>();
        for (Grid grid : named.isEmpty() ? grids : named) {
            grid.textStartingWith('<')
                    .map(Xtbml::read)
                    .or(() -> SoaCsv.read(grid))
                    .ifPresentOrElse(
                            soa::add, () -> PlainRates.find(grid, content).ifPresent(plain::add));
        }
        if (soa.size() == 1 && plain.isEmpty()) {
            return new RateFile(
                    soa.get(0).rates(content, within), soa.get(0).titledSex().orElse(null));
        }
        if (plain.isEmpty() && soa.isEmpty()) {
            throw new InputException(
                    file.name(),
                    "is neither the SOA's XTbML or CSV, nor a table whose header has 'age', and beside it '"
                            + content.usualColumn() + "', or 'male' and 'female', or years");
        }
        if (!soa.isEmpty()
                || (plain.size() > 1
                        && plain.stream()
                                        .flatMap(one -> one.titledSex().stream())
                                        .distinct()
                                        .count()
                                < plain.size())) {
            throw new InputException(
                    file.name(),
                    "holds several tables; pick one with 'part:' and the name of its sheet or file: "
                            + Stream.concat(
                                            soa.stream().map(SoaTables::file),
                                            plain.stream()
                                                    .map(one -> one.sheet().name()))
                                    .collect(Collectors.joining(", ")));
        }
        return new RateFile(
                plain.stream().flatMap(one -> one.rates(within).stream()).toList(), null);
    }

    static void checkCount(String name, int rates) {
        if (rates > Limits.FIGURES) {
            throw new InputException(name, "has more than the limit of " + Limits.FIGURES + " rates");
        }
    }
}
