package dev.graunt.platform.embedded;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/**
 * The directory that holds both servers' data, locked for as long as this is open. A second start on the same files
 * would destroy the first, so nothing in it is touched without the lock. The system frees it if the process is killed.
 */
public final class DataDirectory implements AutoCloseable {
    private static final String LOCK = "graunt.lock";
    private static final String DISPOSABLE = "made-by-demo";
    private static final String POSTGRES = "postgres";
    private static final String KAFKA = "kafka";

    private final Path root;
    private final FileChannel lockFile;

    private DataDirectory(Path root, FileChannel lockFile) {
        this.root = root;
        this.lockFile = lockFile;
    }

    /** Opens the directory with whatever it holds, and makes it if need be. */
    public static DataDirectory open(Path directory) {
        Path root = directory.toAbsolutePath().normalize();
        try {
            Files.createDirectories(root);
            boolean isOurs = Files.exists(root.resolve(LOCK));
            if (!isOurs && (Files.exists(root.resolve(POSTGRES)) || Files.exists(root.resolve(KAFKA)))) {
                throw new StartException(root + " has a postgres or kafka folder that Graunt did not make; "
                        + "choose another with --data");
            }
            FileChannel lockFile =
                    FileChannel.open(root.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (lockFile.tryLock() == null) {
                lockFile.close();
                throw new StartException(
                        root + " is in use by another Graunt; stop that one, or choose another with --data");
            }
            return new DataDirectory(root, lockFile);
        } catch (IOException e) {
            throw new StartException(root + " cannot be the data directory (" + e + "); choose another with --data");
        }
    }

    /** Opens a directory that may be cleared: a new or empty one, or one that was cleared before. */
    public static DataDirectory openDisposable(Path directory) {
        if (holdsOtherFiles(directory)) {
            throw new StartException(directory.toAbsolutePath()
                    + " holds files that the demo did not make, so it is left alone; choose another with --data");
        }
        return open(directory);
    }

    /** Deletes both servers' data, in a directory that {@link #openDisposable} opened. */
    public void clear() {
        if (holdsOtherFiles(root)) {
            throw new IllegalStateException(root + " is not disposable");
        }
        try {
            Files.writeString(root.resolve(DISPOSABLE), "graunt demo clears this directory when it starts.\n");
            new EmbeddedPostgres(this).stopOrphan();
            PathUtils.deleteDirectory(Files.createDirectories(postgres()));
            PathUtils.deleteDirectory(Files.createDirectories(kafka()));
        } catch (IOException e) {
            throw new StartException("cannot clear " + root, e);
        }
    }

    private static boolean holdsOtherFiles(Path directory) {
        if (!Files.isDirectory(directory) || Files.exists(directory.resolve(DISPOSABLE))) {
            return false;
        }
        try (Stream<Path> files = Files.list(directory)) {
            return files.anyMatch(file -> !file.endsWith(LOCK));
        } catch (IOException e) {
            throw new StartException("cannot read " + directory, e);
        }
    }

    public Path root() {
        return root;
    }

    Path postgres() {
        return root.resolve(POSTGRES);
    }

    Path kafka() {
        return root.resolve(KAFKA);
    }

    /** Where PostgreSQL's programs are unpacked. They are no part of the data, and are made again if missing. */
    Path programs() {
        return root.resolve("postgres-programs");
    }

    /** Makes a folder that only its owner can enter. */
    static Path privateFolder(Path folder) throws IOException {
        return Files.setPosixFilePermissions(
                Files.createDirectories(folder), PosixFilePermissions.fromString("rwx------"));
    }

    @Override
    public void close() {
        try {
            lockFile.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
