package dev.graunt.format.sheet;

import dev.graunt.format.InputException;
import dev.graunt.format.InputFile;
import dev.graunt.format.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Opens a file of any kind, by its first bytes, down to the grids in it. */
public final class Unpacker {
    private static final int MAGIC_BYTES = 4;

    /** What a Mac adds to an archive, and the documents that come with data. */
    private static final Pattern LITTER =
            Pattern.compile("(?i)(.*/)?(__MACOSX/.*|\\.DS_Store|\\._[^/]*|Thumbs\\.db|[^/]*\\.(pdf|docx?|png|jpe?g))");

    /** What a file is, on the outside. */
    private enum Wrapping {
        ZIP,
        GZIP,
        OLD_WORKBOOK,
        NONE;

        static Wrapping of(InputFile file) {
            String magic = HexFormat.of().formatHex(file.start(MAGIC_BYTES));
            return switch (magic) {
                case "504b0304", "504b0506" -> ZIP;
                case "d0cf11e0" -> OLD_WORKBOOK;
                default -> magic.startsWith("1f8b") ? GZIP : NONE;
            };
        }
    }

    private final String name;
    private final @Nullable Charset codePage;
    private final Progress progress;
    private final List<Grid> grids = new ArrayList<>();
    private long unpacked;

    private Unpacker(String name, @Nullable Charset codePage, Progress progress) {
        this.name = name;
        this.codePage = codePage;
        this.progress = progress;
    }

    public static List<Grid> grids(InputFile file) {
        return grids(file, null, Progress.NONE);
    }

    /**
     * The file's grids, of which there is at least one.
     *
     * @param codePage that of text that is no Unicode; null for Windows-1252
     */
    public static List<Grid> grids(InputFile file, @Nullable Charset codePage, Progress progress) {
        Unpacker unpacker = new Unpacker(file.name(), codePage, progress);
        unpacker.open(file, 0);
        if (unpacker.grids.isEmpty()) {
            throw new InputException(file.name(), "is empty");
        }
        return unpacker.grids;
    }

    /** Whether the file is a workbook or an archive, and so not text. */
    public static boolean isPacked(InputFile file) {
        return Wrapping.of(file) != Wrapping.NONE;
    }

    private void open(InputFile file, int depth) {
        try {
            switch (Wrapping.of(file)) {
                case ZIP -> openZip(file, depth);
                case GZIP -> openGzip(file, deeper(depth));
                case OLD_WORKBOOK -> grids.addAll(Xls.sheets(file));
                case NONE ->
                    Optional.of(new TextGrid(file, codePage, progress))
                            .filter(text -> !text.isEmpty())
                            .ifPresent(grids::add);
            }
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The libraries meet a damaged file with exceptions of every kind.
            throw InputFile.unreadable(file.name(), e);
        }
    }

    private int deeper(int depth) {
        if (depth == Limits.ARCHIVE_DEPTH) {
            throw new InputException(
                    name, "nests archives past the limit of " + Limits.ARCHIVE_DEPTH + " deep; unpack it first");
        }
        return depth + 1;
    }

    private void count(long bytes) {
        unpacked += Math.min(bytes, Limits.STREAMED_BYTES + 1);
        Limits.checkBytes(name + ", unpacked", unpacked, Limits.STREAMED_BYTES);
    }

    /** Gzip does not declare its size, so that is counted first. */
    private void openGzip(InputFile file, int depth) throws IOException {
        InputFile contents = InputFile.of(file.name(), () -> new GZIPInputStream(file.open(), 1 << 16));
        try (InputStream in = contents.open()) {
            byte[] buffer = new byte[1 << 16];
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                count(read);
            }
        }
        open(contents, depth);
    }

    private void openZip(InputFile file, int depth) throws IOException {
        List<Zip.Entry> entries = new Zip(file).entries();
        entries.forEach(entry -> count(entry.size()));
        List<String> paths = entries.stream().map(Zip.Entry::path).toList();
        if (paths.contains("xl/workbook.bin") || paths.contains("META-INF/manifest.xml")) {
            throw new InputException(file.name(), "is a kind of workbook that is not read; save it as xlsx or CSV");
        }
        if (paths.contains("[Content_Types].xml")) {
            openWorkbook(file, entries);
            return;
        }
        for (Zip.Entry entry : entries) {
            if (!LITTER.matcher(entry.path()).matches()) {
                open(entry.file(), deeper(depth));
            }
        }
    }

    private void openWorkbook(InputFile file, List<Zip.Entry> entries) throws IOException {
        Limits.checkBytes(
                file.name() + ", unpacked",
                entries.stream().mapToLong(Zip.Entry::size).sum(),
                Limits.WORKBOOK_UNPACKED_BYTES);
        for (Zip.Entry entry : entries) {
            // Only the sheets are streamed.
            if (!entry.path().contains("worksheets/")) {
                Limits.checkBytes(entry.file().name(), entry.size(), Limits.HELD_BYTES);
            }
            try (InputStream in = entry.file().open()) {
                in.transferTo(OutputStream.nullOutputStream());
            }
        }
        grids.addAll(Xlsx.sheets(file));
    }
}
