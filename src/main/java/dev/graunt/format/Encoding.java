package dev.graunt.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a text file was saved: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else a code page.
 *
 * @param guessed whether it is no Unicode, and nobody said which code page it is
 * @param characters the length of the text
 */
public record Encoding(Charset charset, boolean guessed, long characters) {
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final int BYTES_SNIFFED = 200;

    /**
     * Reads the file through, so that one that is damaged, binary or too large is refused before any of it is used.
     *
     * @param codePage that of a file that is no Unicode; null for Windows-1252
     */
    public static Encoding of(InputFile file, @Nullable Charset codePage) {
        try {
            Optional<Charset> wide = wide(file.start(BYTES_SNIFFED));
            if (wide.isPresent()) {
                return new Encoding(wide.get(), false, length(file, new InputStreamReader(file.open(), wide.get())));
            }
            try {
                return new Encoding(UTF_8, false, length(file, new InputStreamReader(file.open(), UTF_8.newDecoder())));
            } catch (CharacterCodingException e) {
                Charset charset = Objects.requireNonNullElse(codePage, WINDOWS);
                return new Encoding(
                        charset, codePage == null, length(file, new InputStreamReader(file.open(), charset)));
            }
        } catch (IOException e) {
            throw InputFile.unreadable(file.name(), e);
        }
    }

    private static Optional<Charset> wide(byte[] start) {
        String mark = HexFormat.of().formatHex(start, 0, Math.min(4, start.length));
        if (mark.equals("0000feff") || mark.equals("fffe0000")) {
            return Optional.of(Charset.forName("UTF-32"));
        }
        if (mark.startsWith("feff") || isMostlyZero(start, 0)) {
            return Optional.of(StandardCharsets.UTF_16BE);
        }
        return mark.startsWith("fffe") || isMostlyZero(start, 1)
                ? Optional.of(StandardCharsets.UTF_16LE)
                : Optional.empty();
    }

    /** In UTF-16, every other byte of Latin text is zero. */
    private static boolean isMostlyZero(byte[] bytes, int parity) {
        int pairs = bytes.length / 2;
        return IntStream.range(0, pairs).filter(i -> bytes[2 * i + parity] == 0).count() > 0.9 * pairs;
    }

    private static long length(InputFile file, Reader text) throws IOException {
        try (text) {
            char[] buffer = new char[1 << 16];
            long length = 0;
            for (int count = text.read(buffer); count >= 0; count = text.read(buffer)) {
                for (int i = 0; i < count; i++) {
                    if (buffer[i] == 0) {
                        throw new InputException(
                                file.name(), "is not text, an xlsx or xls workbook, or a zip or gzip archive");
                    }
                }
                length += count;
            }
            return length;
        }
    }
}
