package dev.graunt.format.sheet;

import dev.graunt.format.InputException;
import dev.graunt.format.InputFile;
import dev.graunt.format.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** A zip archive, whose entries are unpacked as they are read, and never onto the disk. */
final class Zip {
    /** An entry, with the size that the archive declares, and that its bytes are held to. */
    record Entry(String path, long size, InputFile file) {}

    private final InputFile file;
    private final byte[] held;

    Zip(InputFile file) {
        this.file = file;
        this.held = file.path().isPresent() ? new byte[0] : file.bytes();
    }

    private ZipFile open() throws IOException {
        ZipFile.Builder zip = ZipFile.builder().setIgnoreLocalFileHeader(true);
        return file.path()
                .map(zip::setPath)
                .orElseGet(() -> zip.setSeekableByteChannel(new SeekableInMemoryByteChannel(held)))
                .get();
    }

    List<Entry> entries() throws IOException {
        try (ZipFile zip = open()) {
            List<ZipArchiveEntry> all = Collections.list(zip.getEntries());
            if (all.size() > Limits.ARCHIVE_ENTRIES) {
                throw new InputException(
                        file.name(),
                        "has more than the limit of " + Limits.ARCHIVE_ENTRIES
                                + " entries; unpack those that are needed");
            }
            if (all.stream().anyMatch(entry -> entry.getGeneralPurposeBit().usesEncryption())) {
                throw new InputException(file.name(), "is protected by a password; unpack it first");
            }
            return all.stream()
                    .filter(entry -> !entry.isDirectory())
                    .map(entry -> new Entry(
                            entry.getName(),
                            entry.getSize(),
                            InputFile.of(file.name() + "/" + entry.getName(), () -> contents(all.indexOf(entry)))))
                    .toList();
        }
    }

    private InputStream contents(int index) throws IOException {
        ZipFile zip = open();
        ZipArchiveEntry entry = Collections.list(zip.getEntries()).get(index);
        try {
            return new Verified(zip, entry);
        } catch (IOException e) {
            zip.close();
            throw e;
        }
    }

    /** The library checks neither an entry's size nor its checksum. */
    private static final class Verified extends CheckedInputStream {
        private final ZipFile zip;
        private final ZipArchiveEntry entry;
        private long done;

        Verified(ZipFile zip, ZipArchiveEntry entry) throws IOException {
            super(zip.getInputStream(entry), new CRC32());
            this.zip = zip;
            this.entry = entry;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int count = super.read(buffer, offset, length);
            done += Math.max(0, count);
            if (done > entry.getSize() || (count < 0 && getChecksum().getValue() != entry.getCrc())) {
                throw new IOException("it does not match the size and the checksum that the archive gives");
            }
            return count;
        }

        @Override
        public void close() throws IOException {
            try (zip) {
                super.close();
            }
        }
    }
}
