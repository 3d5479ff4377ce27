package dev.graunt.feed;

import dev.graunt.actuarial.experience.Experience;
import dev.graunt.format.InputFile;
import dev.graunt.format.experience.ExperienceFiles;
import dev.graunt.pipeline.intake.IntakeStage;
import dev.graunt.pipeline.intake.OutgoingRelease;
import dev.graunt.platform.database.Database;
import dev.graunt.platform.database.Page;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/**
 * What the feeds have delivered. A release and the record of it commit together, under the item's lock, so the same
 * contents go in once, however many instances see them and wherever one is killed.
 */
@ApplicationScoped
public class FeedLedger {
    private static final Logger LOG = Logger.getLogger(FeedLedger.class);

    private final Database database;
    private final EntityManager entities;
    private final IntakeStage intake;

    FeedLedger(Database database, EntityManager entities, IntakeStage intake) {
        this.database = database;
        this.entities = entities;
        this.intake = intake;
    }

    /** Those that failed or wait come first. */
    public Page<FeedStatus> list(Page.Request page) {
        return database.read(() -> page.of(
                entities.createQuery(
                        "from FeedItemRow order by case state when FAILED then 0 when WAITING "
                                + "then 1 else 2 end, checkedAt desc, id",
                        FeedItemRow.class),
                FeedItemRow::view));
    }

    /** Works on an item's row, under its lock. */
    <T> T locked(String feed, String item, Function<FeedItemRow, T> work) {
        return database.write(() -> {
            database.lock("feed", feed, item);
            FeedItemRow row = Objects.requireNonNullElseGet(
                    entities.find(FeedItemRow.class, FeedItemRow.idOf(feed, item)), () -> new FeedItemRow(feed, item));
            entities.persist(row);
            return work.apply(row);
        });
    }

    void change(String feed, String item, Consumer<FeedItemRow> work) {
        locked(feed, item, row -> {
            work.accept(row);
            return row;
        });
    }

    /** Drops the complaints about a feed's items that are gone. What went in is remembered, should it come back. */
    void forgetAllBut(String feed, Set<String> items) {
        database.change(() -> entities.createQuery(
                        "from FeedItemRow where feed = ?1 and state in (FAILED, WAITING)", FeedItemRow.class)
                .setParameter(1, feed)
                .getResultStream()
                .filter(row -> !items.contains(row.item))
                .forEach(row -> {
                    if (row.release == null) {
                        entities.remove(row);
                    } else {
                        row.saw(FeedStatus.State.UNCHANGED, "is no longer there");
                    }
                }));
    }

    /**
     * Sends a file in as a release, unless it is what went in last. One file is read at a time, to bound the heap.
     *
     * @param isIntact asked after reading: whether the file is still the one that was read
     * @throws InputException if it cannot be read
     */
    synchronized void deliver(Feed feed, String item, InputFile file, BooleanSupplier isIntact) {
        String digest = file.sha256() + " " + feed.options();
        if (locked(feed.name(), item, row -> isKnown(row, digest))) {
            return;
        }
        ExperienceFiles read = ExperienceFiles.read(List.of(file), feed.options());
        List<Experience> populations = read.toRelease();
        OutgoingRelease release = OutgoingRelease.of(
                "urn:graunt:feed:" + feed.name(),
                UUID.randomUUID().toString(),
                read.releasedOr(Instant.now()),
                populations);
        if (!isIntact.getAsBoolean()) {
            return;
        }
        change(feed.name(), item, row -> {
            if (!isKnown(row, digest)) {
                intake.submitOnCommit(release);
                row.digest = digest;
                row.release = release.id();
                row.saw(
                        FeedStatus.State.OK,
                        Stream.concat(Stream.of("went in as release " + release.id()), read.notes().stream())
                                .collect(Collectors.joining("; ")));
                LOG.infof("Feed %s delivers release %s", feed.name(), release.id());
            }
        });
    }

    private static boolean isKnown(FeedItemRow row, String digest) {
        boolean known = digest.equals(row.digest);
        if (known) {
            row.saw(FeedStatus.State.UNCHANGED, "is the same as release " + row.release);
        }
        return known;
    }
}
