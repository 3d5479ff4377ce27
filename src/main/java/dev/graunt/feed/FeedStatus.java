package dev.graunt.feed;

import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What a feed last saw of its URL, or of one file in its folder.
 *
 * @param item the file's name; empty for a URL, or for the folder itself
 * @param release the id of the last release that came of it
 * @param next when a URL is asked again
 */
public record FeedStatus(
        String feed,
        String item,
        State state,
        String detail,
        @Nullable String release,
        Instant checked,
        @Nullable Instant next) {
    /** What came of the last look. */
    public enum State {
        OK,
        UNCHANGED,
        WAITING,
        FAILED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
