package dev.graunt.feed;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.graunt.format.InputException;
import dev.graunt.format.InputFile;
import dev.graunt.platform.database.Database;
import java.time.Duration;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Polls a URL. The schedule is in the database, so one instance asks each time, and a restart does not ask again. */
final class UrlFeed implements Runnable {
    private static final Duration FIRST_RETRY = Duration.ofMinutes(1);
    private static final Duration LONGEST_RETRY = Duration.ofHours(6);
    private static final Duration LONGEST_ASKED = Duration.ofDays(7);
    private static final String ITEM = "";

    private final Feed feed;
    private final FeedLedger ledger;
    private final Download download;

    UrlFeed(Feed feed, FeedLedger ledger) {
        this.feed = feed;
        this.ledger = ledger;
        this.download = new Download(
                feed.settings().url().orElseThrow(), feed.settings().timeout(), this::authorization);
    }

    @Override
    public void run() {
        ledger.locked(feed.name(), ITEM, this::claim).ifPresent(this::poll);
    }

    /** Takes the poll that is due. Should this instance die, it falls due again when the time-out has passed. */
    private Optional<Download.Validators> claim(FeedItemRow row) {
        // A hash, since a URL's query may hold a key.
        String settings =
                Integer.toHexString((feed.settings().url() + " " + feed.every() + " " + feed.options()).hashCode());
        if (!settings.equals(row.settings)) {
            row.settings = settings;
            row.etag = null;
            row.lastModified = null;
        } else if (row.nextAt != null && row.nextAt.isAfter(Database.now())) {
            return Optional.empty();
        }
        row.nextAt = Database.now().plus(feed.settings().timeout()).plus(FIRST_RETRY);
        return Optional.of(new Download.Validators(row.etag, row.lastModified));
    }

    private void poll(Download.Validators known) {
        try (Download.Answer answer = download.fetch(known)) {
            answer.file().ifPresent(file -> ledger.deliver(feed, ITEM, InputFile.of("the download", file), () -> true));
            ledger.change(feed.name(), ITEM, row -> {
                if (answer.file().isEmpty()) {
                    row.saw(FeedStatus.State.UNCHANGED, "has not been modified since release " + row.release);
                }
                // Only now: a login page's validators must not stand for the data.
                row.etag = answer.validators().etag();
                row.lastModified = answer.validators().lastModified();
                row.nextAt = Database.now().plus(feed.every());
            });
        } catch (Download.Failure e) {
            failed(String.valueOf(e.getMessage()), e.retryAfter());
        } catch (InputException e) {
            failed(String.valueOf(e.getMessage()), Duration.ZERO);
        }
    }

    private void failed(String cause, Duration asked) {
        ledger.change(feed.name(), ITEM, row -> {
            row.saw(FeedStatus.State.FAILED, cause);
            row.nextAt = Database.now().plus(backOff(feed.every(), row.failures, asked));
        });
    }

    /** A minute, doubling with each failure in a row up to six hours; or as long as the server asks, up to a week. */
    static Duration backOff(Duration every, int failures, Duration asked) {
        Duration doubled = Collections.min(List.of(every, FIRST_RETRY)).multipliedBy(1L << Math.min(failures - 1, 30));
        return Collections.max(List.of(
                Collections.min(List.of(doubled, LONGEST_RETRY)), Collections.min(List.of(asked, LONGEST_ASKED))));
    }

    private Optional<String> authorization() {
        return feed.settings()
                .tokenEnv()
                .map(name -> "Bearer " + secret(name))
                .or(() -> feed.settings()
                        .basicEnv()
                        .map(name -> "Basic "
                                + Base64.getEncoder()
                                        .encodeToString(secret(name).getBytes(UTF_8))));
    }

    private static String secret(String variable) {
        return Optional.ofNullable(System.getenv(variable))
                .map(String::strip)
                .filter(value -> !value.isEmpty())
                .orElseThrow(() -> new Download.Failure("the environment variable " + variable + " is not set"));
    }
}
