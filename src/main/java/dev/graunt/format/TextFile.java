package dev.graunt.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.stream.IntStream;

/**
 * A file's text, however it was saved: UTF-8 or UTF-16 with or without a byte-order mark, or else Windows-1252. Its
 * lines end in LF.
 *
 * @param name what messages call it
 */
public record TextFile(String name, String text) {
    /** Some thirty times the largest file of the Human Mortality Database, and within a heap of 512 MB. */
    private static final long MOST_BYTES = 64L << 20;

    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final int BYTES_SNIFFED = 200;

    public static TextFile read(Path file) {
        try {
            if (Files.isDirectory(file)) {
                throw new InputException(file.toString(), "is a folder; name the files in it, as in " + file + "/*");
            }
            if (Files.size(file) > MOST_BYTES) {
                throw new InputException(file.toString(), "is larger than the limit of 64 MB; split it by year");
            }
            return decode(file.toString(), Files.readAllBytes(file));
        } catch (NoSuchFileException e) {
            throw new InputException(file.toString(), "no such file");
        } catch (IOException e) {
            throw new InputException(file.toString(), "cannot be read (" + e + ")");
        }
    }

    public static TextFile decode(String name, byte[] bytes) {
        String text = characters(bytes);
        if (text.indexOf('\0') >= 0) {
            throw new InputException(name, "is not text; unpack an archive, or save a workbook as CSV");
        }
        text = text.replace("\uFEFF", "")
                .replace("\r\r\n", "\n")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
        // DOS ends a file with Ctrl-Z.
        text = text.endsWith("\u001A") ? text.substring(0, text.length() - 1) : text;
        if (text.isBlank()) {
            throw new InputException(name, "is empty");
        }
        return new TextFile(name, text);
    }

    private static String characters(byte[] bytes) {
        if (bytes.length >= 2) {
            int start = (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
            if (start == 0xFEFF || isMostlyZero(bytes, 0)) {
                return new String(bytes, StandardCharsets.UTF_16BE);
            }
            if (start == 0xFFFE || isMostlyZero(bytes, 1)) {
                return new String(bytes, StandardCharsets.UTF_16LE);
            }
        }
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            return new String(bytes, WINDOWS);
        }
    }

    /** In UTF-16, every other byte of Latin text is zero. */
    private static boolean isMostlyZero(byte[] bytes, int parity) {
        int pairs = Math.min(bytes.length, BYTES_SNIFFED) / 2;
        long zeros = IntStream.range(0, pairs)
                .filter(i -> bytes[2 * i + parity] == 0)
                .count();
        return zeros > 0.9 * pairs;
    }

    /** The place of a line, counted from 1, as messages give it. */
    public String at(long line) {
        return name + ":" + line;
    }
}
