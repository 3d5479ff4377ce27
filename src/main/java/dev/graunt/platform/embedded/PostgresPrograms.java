package dev.graunt.platform.embedded;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.io.file.PathUtils;
import org.tukaani.xz.XZInputStream;

/** Unpacks the PostgreSQL build that ships in the jar. */
final class PostgresPrograms {
    private PostgresPrograms() {}

    /** The folder with {@code bin} and {@code lib}, unpacked under this one unless that was done before. */
    static Path unpackedIn(Path parent) throws IOException {
        String name = "postgres-" + platform() + ".txz";
        URL archive = Thread.currentThread().getContextClassLoader().getResource(name);
        if (archive == null) {
            throw new StartException("this build has no PostgreSQL for " + platform()
                    + "; build it on this machine, or set QUARKUS_DATASOURCE_JDBC_URL");
        }
        // The jar's name holds the release, so a newer build unpacks its own.
        Path folder = parent.resolve(archive.getPath().replaceAll(".*/([^/]+)\\.jar!.*", "$1"));
        if (Files.isDirectory(folder)) {
            return folder;
        }
        PathUtils.deleteDirectory(Files.createDirectories(parent));
        Path partial = Files.createDirectories(parent.resolve("partial"));
        try (TarArchiveInputStream tar =
                new TarArchiveInputStream(new XZInputStream(new BufferedInputStream(archive.openStream())))) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                Path file = entry.resolveIn(partial);
                if (entry.isSymbolicLink()) {
                    Files.createDirectories(file.getParent());
                    Files.createSymbolicLink(file, Path.of(entry.getLinkName()));
                } else if (!entry.isDirectory()) {
                    Files.createDirectories(file.getParent());
                    Files.copy(tar, file);
                    openToAll(file);
                }
            }
        }
        return Files.move(partial, folder, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Copies the programs into an empty folder, where any user can run them. */
    static void copy(Path programs, Path target) throws IOException {
        try (Stream<Path> files = Files.walk(programs)) {
            for (Path file : files.toList()) {
                Path copy = target.resolve(programs.relativize(file).toString());
                if (!copy.equals(target)) {
                    Files.copy(file, copy, LinkOption.NOFOLLOW_LINKS);
                }
                if (!Files.isSymbolicLink(copy)) {
                    openToAll(copy);
                }
            }
        }
    }

    private static void openToAll(Path file) throws IOException {
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
    }

    private static String platform() {
        String system = System.getProperty("os.name").startsWith("Mac") ? "darwin" : "linux";
        return system + "-" + (System.getProperty("os.arch").equals("aarch64") ? "arm_64" : "x86_64");
    }
}
