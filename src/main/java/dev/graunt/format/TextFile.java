package dev.graunt.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;

/**
 * A file's text, however it was saved: UTF-8 or UTF-16 with or without a byte-order mark, or else Windows-1252. Its
 * lines end in LF.
 *
 * @param name what messages call it
 */
public record TextFile(String name, String text) {
    public static TextFile read(Path file) {
        return read(InputFile.of(file));
    }

    public static TextFile read(InputFile file) {
        return decode(file.name(), file.bytes());
    }

    public static TextFile decode(String name, byte[] bytes) {
        String text = new String(
                        bytes, Encoding.of(InputFile.of(name, bytes), null).charset())
                .replace("\uFEFF", "")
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

    /** The same text, for a reader of any kind of file. */
    public InputFile input() {
        return InputFile.of(name, text.getBytes(UTF_8));
    }

    /** The place of a line, counted from 1, as messages give it. */
    public String at(long line) {
        return name + ":" + line;
    }
}
