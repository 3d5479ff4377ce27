package dev.graunt.platform.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.security.auth.module.UnixSystem;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/**
 * Runs PostgreSQL's programs, which refuse to run as root.
 *
 * <p>For root they run as {@code nobody}, who cannot pass through a private parent such as {@code /root}. So the data
 * are handed over as an open file descriptor, and the programs, which look themselves up by their real path, run from
 * a copy in the temporary folder. Where users cannot be switched, a user namespace hides root instead.
 */
final class PostgresUser {
    private static final int NOBODY = 65534;
    private static final String COPY_PREFIX = "graunt-postgres-";

    private final Path home;
    private final Path copyLink;
    private Path programs;
    private List<String> prefix = List.of();
    private String homeAsSeen;

    /** Finds a way to run the programs on the files in this home folder. */
    PostgresUser(Path programs, Path home) throws IOException {
        this.programs = programs;
        this.home = home;
        this.homeAsSeen = home.toString();
        this.copyLink = programs.resolveSibling("running-copy");
        if (new UnixSystem().getUid() == 0 && !becomeNobody()) {
            removeCopy();
            this.programs = programs;
            homeAsSeen = home.toString();
            prefix = List.of("unshare", "--user");
            own(0);
            if (!works()) {
                throw new StartException("PostgreSQL refuses to run as root, and neither setpriv nor unshare works "
                        + "here; run Graunt as an ordinary user, or set QUARKUS_DATASOURCE_JDBC_URL");
            }
        }
    }

    private boolean becomeNobody() throws IOException {
        Path copy = Files.createTempDirectory(COPY_PREFIX);
        removeCopy();
        Files.createSymbolicLink(copyLink, copy);
        PostgresPrograms.copy(programs, copy);
        programs = copy;
        homeAsSeen = "/proc/self/fd/9";
        prefix = List.of(
                "/bin/sh",
                "-c",
                "exec 9<\"$0\" && exec \"$@\"",
                home.toString(),
                "setpriv",
                "--reuid=" + NOBODY,
                "--regid=" + NOBODY,
                "--clear-groups");
        if (!works()) {
            return false;
        }
        own(NOBODY);
        return true;
    }

    private boolean works() {
        try {
            run("pg_ctl", "--version");
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private void own(int user) throws IOException {
        try (Stream<Path> files = Files.walk(home)) {
            for (Path file : files.toList()) {
                if (!Files.getAttribute(file, "unix:uid", LinkOption.NOFOLLOW_LINKS)
                        .equals(user)) {
                    Files.setAttribute(file, "unix:uid", user, LinkOption.NOFOLLOW_LINKS);
                }
            }
        }
    }

    /** The path by which the programs reach a file in the home folder. */
    String path(String name) {
        return homeAsSeen + "/" + name;
    }

    /** Runs one of the programs to its end. If it fails, the exception holds what it printed. */
    void run(String program, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(prefix);
        command.add(programs.resolve("bin").resolve(program).toString());
        command.addAll(List.of(arguments));
        Path printed = home.resolve("last-command.log");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(new File("/"))
                .redirectErrorStream(true)
                .redirectOutput(printed.toFile());
        // The user's own PostgreSQL settings are meant for another server.
        builder.environment().keySet().removeIf(name -> name.startsWith("PG"));
        builder.environment().put("LC_ALL", "C");
        if (builder.start().onExit().join().exitValue() != 0) {
            throw new IOException(program + " failed: "
                    + new String(Files.readAllBytes(printed), UTF_8).strip().replaceAll("\\s+", " "));
        }
    }

    /** Removes the temporary copy of the programs, also one that a killed run left behind. */
    void removeCopy() throws IOException {
        if (Files.isSymbolicLink(copyLink)) {
            Path copy = Files.readSymbolicLink(copyLink);
            if (String.valueOf(copy.getFileName()).startsWith(COPY_PREFIX) && Files.isDirectory(copy)) {
                PathUtils.deleteDirectory(copy);
            }
            Files.delete(copyLink);
        }
    }
}
