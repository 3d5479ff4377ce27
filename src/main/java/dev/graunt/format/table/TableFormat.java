package dev.graunt.format.table;

import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.format.InputException;
import dev.graunt.format.Json;
import dev.graunt.format.TextFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The forms in which a table is saved, each known by its file extension. */
public enum TableFormat {
    /** The long CSV, which is the hashed form. */
    CSV,
    /** The hash, and the rates as an event carries them. */
    JSON;

    private record Saved(@Nullable String sha256, @Nullable RateGrid rates) {}

    /** The format that a file's name asks for. */
    public static TableFormat of(Path file) {
        String name = String.valueOf(file.getFileName()).toUpperCase(Locale.ROOT);
        return Arrays.stream(values())
                .filter(format -> name.endsWith("." + format.name()))
                .findFirst()
                .orElseThrow(() -> new InputException(file.toString(), "a table's file must end in .csv or .json"));
    }

    /** Reads a table in any of the formats, whatever the file is called. */
    public static MortalityTable read(TextFile file) {
        if (!file.text().stripLeading().startsWith("{")) {
            return TableCsv.read(file);
        }
        Saved saved = Json.read(file.name(), file.text(), Saved.class);
        RateGrid rates = saved.rates();
        if (rates == null) {
            throw new InputException(file.name(), "has no 'rates', so it is not a table");
        }
        MortalityTable table = InputException.at(file.name(), rates::toTable);
        if (saved.sha256() != null && !saved.sha256().equals(TableCsv.sha256(table))) {
            throw new InputException(file.name(), "its rates do not match its sha256; fetch the table again");
        }
        return table;
    }

    public byte[] write(MortalityTable table) {
        return switch (this) {
            case CSV -> TableCsv.write(table);
            case JSON -> Json.bytes(new Saved(TableCsv.sha256(table), RateGrid.of(table)));
        };
    }
}
