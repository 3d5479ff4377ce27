package dev.graunt.web.page;

import dev.graunt.feed.FeedLedger;
import dev.graunt.feed.FeedStatus;
import dev.graunt.pipeline.analysis.Analyses;
import dev.graunt.pipeline.intake.Release;
import dev.graunt.pipeline.intake.Releases;
import dev.graunt.platform.consumer.Rejection;
import dev.graunt.platform.consumer.Rejections;
import dev.graunt.platform.database.Database;
import dev.graunt.platform.database.Page;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The data that wait, were rejected or failed. */
@ApplicationScoped
class Troubles {
    /** One page of each kind, and the kind that runs to the most pages. */
    record Found(Listing listing, Page<?> longest) {}

    private final Database database;
    private final Releases releases;
    private final Analyses analyses;
    private final Rejections rejections;
    private final FeedLedger feeds;

    Troubles(Database database, Releases releases, Analyses analyses, Rejections rejections, FeedLedger feeds) {
        this.database = database;
        this.releases = releases;
        this.analyses = analyses;
        this.rejections = rejections;
        this.feeds = feeds;
    }

    /** The search narrows the populations. Feeds, releases and rejected events belong to no one population. */
    Found list(String search, Page.Request page) {
        Page<FeedStatus> items = feeds.list(page);
        Page<Analyses.Obstacles> obstacles = database.read(() -> analyses.obstacles(search, page));
        Page<Release> waiting = releases.waiting(page);
        Page<Rejection> rejected = rejections.list(page);
        Listing listing = Listing.of("", "State", "What", "Why");
        items.items().stream()
                .filter(feed -> feed.state() == FeedStatus.State.FAILED || feed.state() == FeedStatus.State.WAITING)
                .forEach(feed -> listing.add(
                        Words.capital(feed.state()), "Feed " + feed.feed() + " " + feed.item(), feed.detail()));
        for (Analyses.Obstacles one : obstacles.items()) {
            Optional.ofNullable(one.failure())
                    .ifPresent(why -> listing.add("Failed", PopulationPage.link(one.population()), why));
            Words.waiting(one.waiting())
                    .forEach(why -> listing.add("Waiting", PopulationPage.link(one.population()), why));
        }
        for (Release one : waiting.items()) {
            listing.add(
                    "Waiting",
                    "Release " + one.id() + " of " + one.source(),
                    "has " + one.partsReceived() + " of " + Words.count(one.parts(), "part"));
        }
        for (Rejection one : rejected.items()) {
            String event = Objects.requireNonNullElse(one.id(), "at offset " + one.offset());
            listing.add("Rejected", "Event " + event + ", " + Words.moment(one.rejected()), one.reason());
        }
        return new Found(
                listing,
                Stream.of(obstacles, waiting, rejected)
                        .max(Comparator.comparingLong(Page::total))
                        .orElseThrow());
    }
}
