package dev.graunt.platform.embedded;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.io.file.PathUtils;
import org.jspecify.annotations.Nullable;

/**
 * A PostgreSQL server of our own, with fsync on and a generated password. It is driven by its own {@code initdb} and
 * {@code pg_ctl}, because the usual test libraries turn durability and authentication off.
 */
final class EmbeddedPostgres {
    static final String USER = "graunt";

    private static final String CLUSTER = "data";
    private static final String PASSWORD = "password";
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final DataDirectory directory;
    private final Path home;
    private @Nullable PostgresUser user;

    EmbeddedPostgres(DataDirectory directory) {
        this.directory = directory;
        this.home = directory.postgres();
    }

    /** Starts the server on this port of loopback, and returns its password. */
    synchronized String start(int port) {
        try {
            DataDirectory.privateFolder(home);
            stopOrphan();
            String password = password();
            PostgresUser runner = new PostgresUser(PostgresPrograms.unpackedIn(directory.programs()), home);
            user = runner;
            if (!Files.exists(home.resolve(CLUSTER))) {
                initialise(runner);
            }
            // A directory that was copied, or restored from an archive, may have lost its mode.
            DataDirectory.privateFolder(home.resolve(CLUSTER));
            runner.run(
                    "pg_ctl",
                    "start",
                    "--wait",
                    "--timeout=300",
                    "--pgdata=" + runner.path(CLUSTER),
                    "--log=" + runner.path("server.log"),
                    "--options=-p " + port + " -c listen_addresses=" + Ports.LOOPBACK
                            + " -c unix_socket_directories= -c " + mark());
            return password;
        } catch (IOException e) {
            throw new StartException("PostgreSQL did not start (its log is " + home.resolve("server.log") + ")", e);
        }
    }

    private String password() throws IOException {
        Path file = home.resolve(PASSWORD);
        if (!Files.exists(home.resolve(CLUSTER))) {
            byte[] secret = new byte[24];
            new SecureRandom().nextBytes(secret);
            Files.deleteIfExists(file);
            Files.createFile(file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
            Files.writeString(file, HexFormat.of().formatHex(secret), StandardOpenOption.SYNC);
        }
        return Files.readString(file).strip();
    }

    /** Builds the cluster under another name first, so that an interrupted start leaves no half-made one. */
    private void initialise(PostgresUser runner) throws IOException {
        Path partial = home.resolve("partial");
        PathUtils.deleteDirectory(Files.createDirectories(partial));
        runner.run(
                "initdb",
                "--pgdata=" + runner.path("partial"),
                "--username=" + USER,
                "--pwfile=" + runner.path(PASSWORD),
                "--auth=scram-sha-256",
                "--encoding=UTF8",
                "--locale=C");
        Files.move(partial, home.resolve(CLUSTER), StandardCopyOption.ATOMIC_MOVE);
    }

    synchronized void stop() {
        PostgresUser runner = user;
        user = null;
        try {
            if (runner != null) {
                stopOrphan();
                runner.removeCopy();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Stops whatever server runs on this cluster. PostgreSQL outlives a JVM that was killed. */
    void stopOrphan() throws IOException {
        Path pidFile = home.resolve(CLUSTER).resolve("postmaster.pid");
        if (!Files.exists(pidFile)) {
            return;
        }
        String mark = mark();
        Optional<ProcessHandle> server = Files.readAllLines(pidFile).stream()
                .findFirst()
                .filter(line -> line.matches("\\d+"))
                .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)))
                .filter(process -> isMarked(process, mark));
        if (server.isPresent()) {
            // SIGINT is PostgreSQL's fast shutdown; Java can send only SIGTERM, which waits for every client.
            new ProcessBuilder("/bin/sh", "-c", "kill -INT " + server.get().pid())
                    .start()
                    .onExit()
                    .join();
            Instant deadline = Instant.now().plus(PATIENCE);
            while (isMarked(server.get(), mark)) {
                if (Instant.now().isAfter(deadline)) {
                    throw new IOException("PostgreSQL, process " + server.get().pid() + ", does not stop");
                }
                LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
            }
        }
        Files.deleteIfExists(pidFile);
    }

    /** After a reboot, or in a copy of the directory, the recorded process id may be another program's. */
    private static boolean isMarked(ProcessHandle process, String mark) {
        return process.info().commandLine().orElse("").contains(mark);
    }

    /** Stands in the server's command line. An inode survives a move of the directory, and differs in a copy. */
    private String mark() throws IOException {
        return "cluster_name=graunt-" + Files.getAttribute(home.resolve(CLUSTER), "unix:ino") + "-data";
    }
}
