package dev.graunt.feed;

import dev.graunt.format.InputException;
import dev.graunt.format.InputFile;
import dev.graunt.format.sheet.Unpacker;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks at a folder. Each file in it is a release, once it has stopped changing, and again whenever it changes. */
final class FolderFeed implements Runnable {
    /** Hidden files, office locks, and the names under which browsers and copying tools write. */
    private static final Pattern UNFINISHED = Pattern.compile(
            "(?i)Thumbs\\.db|desktop\\.ini|[.~].*|.*(\\.(part|partial|tmp|temp|crdownload|download|filepart)|~)");

    /** A last line with no end may be half a number, so such a file must stay still this many times as long. */
    private static final int CAUTION = 30;

    private record Stamp(long size, FileTime modified) {}

    /** How a file looked, since when, and whether it has been dealt with. */
    private record Sight(Stamp stamp, long sinceNanos, boolean done) {}

    private final Feed feed;
    private final Path folder;
    private final FeedLedger ledger;
    private final Map<String, Sight> seen = new HashMap<>();
    private @Nullable Set<String> lastListed;

    FolderFeed(Feed feed, FeedLedger ledger) {
        this.feed = feed;
        this.folder = feed.settings().folder().orElseThrow();
        this.ledger = ledger;
    }

    @Override
    public void run() {
        Set<String> names;
        try (Stream<Path> files = Files.list(folder)) {
            names = files.filter(Files::isRegularFile)
                    .map(file -> String.valueOf(file.getFileName()))
                    .filter(name -> !UNFINISHED.matcher(name).matches())
                    .collect(Collectors.toCollection(TreeSet::new));
        } catch (IOException | UncheckedIOException e) {
            lastListed = null;
            ledger.change(
                    feed.name(),
                    "",
                    row -> row.saw(
                            FeedStatus.State.FAILED,
                            "cannot list the folder " + folder + "; does it exist, and may the service read it?"));
            return;
        }
        if (!names.equals(lastListed)) {
            ledger.forgetAllBut(feed.name(), names);
            seen.keySet().retainAll(names);
            lastListed = names;
        }
        // Oldest first, so that of two files that came together, a correction ranks above what it corrects.
        names.stream()
                .flatMap(name -> stamp(name).map(stamp -> Map.entry(name, stamp)).stream())
                .sorted(Comparator.comparing(file -> file.getValue().modified()))
                .forEach(file -> look(file.getKey(), file.getValue()));
    }

    private void look(String name, Stamp stamp) {
        Sight sight = seen.get(name);
        if (sight == null || !sight.stamp().equals(stamp)) {
            ledger.change(
                    feed.name(),
                    name,
                    row -> row.saw(
                            FeedStatus.State.WAITING, "may still be being written; it is read once it stays as it is"));
            seen.put(name, new Sight(stamp, System.nanoTime(), false));
            return;
        }
        Duration still = Duration.ofNanos(System.nanoTime() - sight.sinceNanos());
        if (sight.done() || still.compareTo(feed.settings().settle()) < 0) {
            return;
        }
        try {
            InputFile file = InputFile.of(name, folder.resolve(name));
            Duration caution = feed.settings().settle().multipliedBy(CAUTION);
            if (still.compareTo(caution) < 0 && endsMidLine(file, stamp.size())) {
                ledger.change(
                        feed.name(),
                        name,
                        row -> row.saw(
                                FeedStatus.State.WAITING,
                                "its last line has no end, so it may be half written; it is read if it stays so for "
                                        + caution.toSeconds() + " s"));
                return;
            }
            ledger.deliver(feed, name, file, () -> stamp(name).equals(Optional.of(stamp)));
        } catch (InputException e) {
            ledger.change(feed.name(), name, row -> row.saw(FeedStatus.State.FAILED, String.valueOf(e.getMessage())));
        }
        seen.put(name, new Sight(stamp, sight.sinceNanos(), true));
    }

    /** Empty for a file that has gone. */
    private Optional<Stamp> stamp(String name) {
        try {
            BasicFileAttributes file = Files.readAttributes(folder.resolve(name), BasicFileAttributes.class);
            return Optional.of(new Stamp(file.size(), file.lastModifiedTime()));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** A workbook or an archive that is cut short gives itself away. */
    private static boolean endsMidLine(InputFile file, long size) {
        try (InputStream in = file.open()) {
            in.skipNBytes(Math.max(0, size - 2));
            String end = new String(in.readNBytes(2), StandardCharsets.ISO_8859_1);
            return !Unpacker.isPacked(file) && !end.contains("\n") && !end.contains("\r");
        } catch (IOException e) {
            throw InputFile.unreadable(file.name(), e);
        }
    }
}
