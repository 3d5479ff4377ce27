package dev.graunt.format.basis;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.graunt.format.InputException;
import dev.graunt.format.InputFile;
import dev.graunt.format.TextFile;
import dev.graunt.format.sheet.Unpacker;
import java.util.Base64;

/** A file that a basis names, as the text that travels with it. A workbook or an archive travels as a data URL. */
public final class FileText {
    private static final String PACKED = "data:application/octet-stream;base64,";

    private FileText() {}

    public static String of(InputFile file) {
        return Unpacker.isPacked(file)
                ? PACKED + Base64.getEncoder().encodeToString(file.bytes())
                : TextFile.read(file).text();
    }

    static InputFile file(String name, String text) {
        return InputFile.of(
                name,
                text.startsWith(PACKED)
                        ? InputException.at(name, () -> Base64.getDecoder().decode(text.substring(PACKED.length())))
                        : text.getBytes(UTF_8));
    }
}
