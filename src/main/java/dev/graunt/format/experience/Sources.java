package dev.graunt.format.experience;

import dev.graunt.actuarial.experience.Sex;
import dev.graunt.format.InputException;
import dev.graunt.format.InputFile;
import dev.graunt.format.sheet.Grid;
import dev.graunt.format.sheet.Progress;
import dev.graunt.format.sheet.Unpacker;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds the reader for each table in a file. */
final class Sources {
    /** Each knows its source by the contents. The plain table, which asks the least, comes last. */
    private static final List<BiFunction<Grid, Delivery, Optional<SourceTable>>> READERS = List.of(
            HmdReader::open, WonderReader::open, StatCanReader::open, EurostatReader::open, PlainTableReader::open);

    private static final Pattern WEB_PAGE = Pattern.compile("(?i)<(!doctype html|html|head|body)\\b");
    private static final Pattern RATES = Pattern.compile("<XTbML|Table Identity:|q\\(x\\)|\"rates\":");

    private final Delivery delivery;
    private final Progress progress;
    private final List<ExperienceFiles.Source> read = new ArrayList<>();

    Sources(Delivery delivery, Progress progress) {
        this.delivery = delivery;
        this.progress = progress;
    }

    List<ExperienceFiles.Source> read() {
        return read;
    }

    /** Notes whatever is wrong with the file, so that the next one is looked at too. */
    void read(InputFile file) {
        try {
            List<Grid> grids =
                    chosen(file, Unpacker.grids(file, delivery.options().codePage(), progress));
            List<Grid> unknown = new ArrayList<>();
            for (Grid grid : grids) {
                if (!read(grid)) {
                    unknown.add(grid);
                }
            }
            if (unknown.size() == grids.size()) {
                throw new InputException(file.name(), whyUnknown(grids.get(0)));
            }
            unknown.stream()
                    .filter(grid -> Labels.findSex(grid.tab())
                            .filter(sex -> sex != Sex.BOTH)
                            .isPresent())
                    .findFirst()
                    .ifPresent(grid -> {
                        throw new InputException(
                                grid.name(), whyUnknown(grid) + "; or pick the other sheets with --sheet");
                    });
            if (!unknown.isEmpty()) {
                delivery.note(
                        file.name() + ": left out what holds no table of ages and years: " + names(file, unknown));
            }
        } catch (InputException e) {
            delivery.problems().add(e);
        }
    }

    private boolean read(Grid grid) {
        if (says(grid, RATES) || says(grid, WEB_PAGE)) {
            return false;
        }
        Optional<SourceTable> table = READERS.stream()
                .flatMap(reader -> reader.apply(grid, delivery).stream())
                .findFirst();
        table.ifPresent(found -> {
            new TableScan(found, delivery).run();
            read.add(new ExperienceFiles.Source(grid.name(), found.source()));
            if (grid.isEncodingGuessed()) {
                delivery.note(grid.name()
                        + ": is not Unicode, and was read as Windows-1252; if its names look wrong, give --encoding");
            }
        });
        return table.isPresent();
    }

    private static boolean says(Grid grid, Pattern mark) {
        return grid.tab().isEmpty()
                && grid.notes().stream()
                        .limit(10)
                        .anyMatch(line -> mark.matcher(line).find());
    }

    private List<Grid> chosen(InputFile file, List<Grid> grids) {
        List<String> wanted = delivery.options().sheets();
        if (wanted.isEmpty() || grids.size() == 1) {
            return grids;
        }
        List<Grid> chosen = grids.stream()
                .filter(grid -> wanted.stream()
                        .anyMatch(name ->
                                name.equalsIgnoreCase(shortName(file, grid)) || name.equalsIgnoreCase(grid.tab())))
                .toList();
        if (chosen.isEmpty()) {
            throw new InputException(
                    file.name(),
                    "has no sheet " + String.join(" or ", wanted) + "; the choices are " + names(file, grids));
        }
        return chosen;
    }

    private static String shortName(InputFile file, Grid grid) {
        return grid.name().substring(file.name().length()).replaceAll("^/|^\\[(.*)]$", "$1");
    }

    private static String names(InputFile file, List<Grid> grids) {
        return grids.stream().map(grid -> "'" + shortName(file, grid) + "'").collect(Collectors.joining(", "));
    }

    private static String whyUnknown(Grid grid) {
        if (says(grid, WEB_PAGE)) {
            return "is a web page, such as one for logging in, and not data; download the file itself";
        }
        if (says(grid, RATES)) {
            return "is a table of probabilities or a scale, not experience; name it "
                    + "as a basis's 'file', or give it where a command takes a TABLE";
        }
        return "is no statistical office's file that Graunt knows, nor a table with "
                + "a column of years and one of ages, or with one of the two across; "
                + "name the columns, as in --column year=HEADING, or give what it leaves out, as in --assume year=2024";
    }
}
