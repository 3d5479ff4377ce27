package dev.graunt.format;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Bytes with a name, which can be read more than once: a file on disk, an upload, or an entry of an archive. */
public final class InputFile {
    /** Opens the bytes from their start. */
    @FunctionalInterface
    public interface Opener {
        InputStream open() throws IOException;
    }

    private final String name;
    private final @Nullable Path path;
    private final Opener opener;

    private InputFile(String name, @Nullable Path path, Opener opener) {
        this.name = name;
        this.path = path;
        this.opener = opener;
    }

    public static InputFile of(Path file) {
        return of(file.toString(), file);
    }

    /** A file on disk that messages call by another name. */
    public static InputFile of(String name, Path file) {
        try {
            if (Files.isDirectory(file)) {
                throw new InputException(name, "is a folder; name the files in it, as in " + name + "/*");
            }
            Limits.checkBytes(name, Files.size(file), Limits.STREAMED_BYTES);
            InputFile input = new InputFile(name, file, () -> Files.newInputStream(file));
            // A pipe can be read only once.
            return Files.isRegularFile(file) ? input : of(name, input.bytes());
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    public static InputFile of(String name, byte[] bytes) {
        return of(name, () -> new ByteArrayInputStream(bytes));
    }

    public static InputFile of(String name, Opener opener) {
        return new InputFile(name, null, opener);
    }

    /** What messages call it. */
    public String name() {
        return name;
    }

    /** Where it lies, if it is a file of its own on disk. */
    public Optional<Path> path() {
        return Optional.ofNullable(path);
    }

    public InputStream open() throws IOException {
        return opener.open();
    }

    /** Its first bytes, or all if it has fewer. */
    public byte[] start(int count) {
        try (InputStream in = open()) {
            return in.readNBytes(count);
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    /** All of it, if that is within {@link Limits#HELD_BYTES}. */
    public byte[] bytes() {
        byte[] bytes = start((int) Limits.HELD_BYTES + 1);
        Limits.checkBytes(name, bytes.length, Limits.HELD_BYTES);
        return bytes;
    }

    /** In lower-case hexadecimal. */
    public String sha256() {
        try (DigestInputStream in = new DigestInputStream(open(), MessageDigest.getInstance("SHA-256"))) {
            in.transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(in.getMessageDigest().digest());
        } catch (IOException e) {
            throw unreadable(name, e);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }

    /** The refusal for a file that could not be opened, unpacked or parsed. */
    public static InputException unreadable(String name, Exception cause) {
        Throwable reason = Objects.requireNonNullElse(cause.getCause(), cause);
        if (reason instanceof NoSuchFileException) {
            return new InputException(name, "no such file");
        }
        if (reason instanceof AccessDeniedException) {
            return new InputException(name, "cannot be read: permission denied");
        }
        String detail = Objects.requireNonNullElse(reason.getMessage(), "it ends too soon");
        return new InputException(
                name,
                "is damaged or cut short (" + detail.lines().findFirst().orElse("") + "); fetch or save it again");
    }
}
