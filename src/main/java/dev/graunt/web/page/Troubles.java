package dev.graunt.web.page;

import dev.graunt.feed.FeedLedger;
import dev.graunt.feed.FeedStatus;
import dev.graunt.pipeline.analysis.Analyses;
import dev.graunt.pipeline.intake.Releases;
import dev.graunt.platform.consumer.Rejections;
import dev.graunt.platform.database.Database;
import dev.graunt.platform.database.Page;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

/** The data that wait, were rejected or failed. */
@ApplicationScoped
class Troubles {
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

    /** The first few of each kind. */
    Listing list(Page.Request few) {
        Listing listing = Listing.of("", "State", "What", "Why");
        feeds.list(few).items().stream()
                .filter(feed -> feed.state() == FeedStatus.State.FAILED || feed.state() == FeedStatus.State.WAITING)
                .forEach(feed -> listing.add(
                        Words.capital(feed.state()), "Feed " + feed.feed() + " " + feed.item(), feed.detail()));
        add(listing, "populations", database.read(() -> analyses.obstacles(few)), one -> {
            Optional.ofNullable(one.failure())
                    .ifPresent(why -> listing.add("Failed", PopulationPage.link(one.population()), why));
            Words.waiting(one.waiting())
                    .forEach(why -> listing.add("Waiting", PopulationPage.link(one.population()), why));
        });
        add(
                listing,
                "releases",
                releases.waiting(few),
                one -> listing.add(
                        "Waiting",
                        "Release " + one.id() + " of " + one.source(),
                        "has " + one.partsReceived() + " of " + Words.count(one.parts(), "part")));
        add(
                listing,
                "rejected events",
                rejections.list(few),
                one -> listing.add(
                        "Rejected",
                        "Event " + Objects.requireNonNullElse(one.id(), "at offset " + one.offset()) + ", "
                                + Words.moment(one.rejected()),
                        one.reason()));
        return listing;
    }

    private static <T> void add(Listing listing, String kind, Page<T> page, Consumer<T> row) {
        page.items().forEach(row);
        if (page.hasNext()) {
            listing.add("", "and " + (page.total() - page.items().size()) + " more " + kind, "");
        }
    }
}
