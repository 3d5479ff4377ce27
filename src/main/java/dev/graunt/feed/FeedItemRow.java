package dev.graunt.feed;

import dev.graunt.platform.database.Database;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The state that all instances share of one URL or file. */
@Entity
@Table(name = "feed_item")
class FeedItemRow {
    private static final int LONGEST_DETAIL = 2000;

    @Id
    String id;

    String feed;
    String item;

    @Enumerated(EnumType.STRING)
    FeedStatus.State state;

    String detail;
    Instant checkedAt;
    int failures;

    @Nullable
    Instant nextAt;

    /** Stands for the feed's settings when it was last polled. */
    @Nullable
    String settings;

    /** Stands for the last contents that went in, and for the options that they were read with. */
    @Nullable
    String digest;

    @Nullable
    String release;

    @Nullable
    String etag;

    @Nullable
    String lastModified;

    FeedItemRow() {}

    FeedItemRow(String feed, String item) {
        this.id = idOf(feed, item);
        this.feed = feed;
        this.item = item;
        this.state = FeedStatus.State.WAITING;
        this.detail = "is being fetched for the first time";
        this.checkedAt = Database.now();
    }

    static String idOf(String feed, String item) {
        return feed + "/" + item;
    }

    void saw(FeedStatus.State found, String text) {
        state = found;
        // The readers speak of a command's options, which a feed has as settings.
        detail = text.substring(0, Math.min(text.length(), LONGEST_DETAIL))
                .replaceAll("(?<= )--(?=[a-z])", "graunt.feeds." + feed + ".")
                .replaceAll("\\p{Cc}", " ");
        checkedAt = Database.now();
        failures = found == FeedStatus.State.FAILED ? failures + 1 : 0;
    }

    FeedStatus view() {
        return new FeedStatus(feed, item, state, detail, release, checkedAt, nextAt);
    }
}
