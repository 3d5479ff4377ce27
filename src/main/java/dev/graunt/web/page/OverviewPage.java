package dev.graunt.web.page;

import dev.graunt.pipeline.intake.Populations;
import dev.graunt.pipeline.review.Bases;
import dev.graunt.pipeline.review.Review;
import dev.graunt.pipeline.review.Reviews;
import dev.graunt.pipeline.review.TableStatus;
import dev.graunt.platform.database.Database;
import dev.graunt.platform.database.Page;
import io.quarkus.qute.TemplateInstance;
import io.smallrye.common.annotation.Blocking;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** What needs a decision, then each table, then the data. Each list is one query, however long it is. */
@Path("/")
@Produces(MediaType.TEXT_HTML)
@Blocking
public class OverviewPage {

    /** The search, and the page of each list. */
    public static final class Place {
        @RestQuery
        @DefaultValue("")
        String q = "";

        @RestQuery
        @DefaultValue("1")
        int reviews = 1;

        @RestQuery
        @DefaultValue("1")
        int tables = 1;

        @RestQuery
        @DefaultValue("1")
        int troubles = 1;

        @RestQuery
        @DefaultValue("1")
        int populations = 1;
    }

    /** An open review. */
    public record Decision(long review, String table, String sentence, String impact) {}

    /** A table, and how near it is to a review. */
    public record Standing(TableStatus status, String state, List<Gauge> gauges) {}

    /**
     * The page.
     *
     * @param live where it asks for itself again
     */
    public record Model(
            String search,
            String live,
            List<Decision> decisions,
            Pager decisionPages,
            List<Standing> tables,
            Pager tablePages,
            Listing troubles,
            Pager troublePages,
            Listing populations,
            Pager populationPages) {
        /** Stands for all that it shows. */
        public String stamp() {
            return Integer.toHexString(toString().hashCode());
        }

        public boolean blank() {
            return search.isEmpty()
                    && tables.isEmpty()
                    && populations.rows().isEmpty()
                    && troubles.rows().isEmpty();
        }
    }

    private final Database database;
    private final Reviews reviews;
    private final Bases bases;
    private final Populations populations;
    private final Troubles troubles;

    OverviewPage(Database database, Reviews reviews, Bases bases, Populations populations, Troubles troubles) {
        this.database = database;
        this.reviews = reviews;
        this.bases = bases;
        this.populations = populations;
        this.troubles = troubles;
    }

    @GET
    public TemplateInstance show(@BeanParam Place place) {
        return Templates.overview(model(place));
    }

    /** No content while nothing has changed, so that the page keeps its focus and its selection. */
    @GET
    @Path("live")
    public Response live(@BeanParam Place place, @RestQuery @Nullable String seen) {
        Model model = model(place);
        return model.stamp().equals(seen)
                ? Response.noContent().build()
                : Response.ok(Templates.live(model)).build();
    }

    private Model model(Place at) {
        Page<Review> open = reviews.open(at.q, Pager.request(at.reviews));
        Page<TableStatus> tables = bases.search(at.q, Pager.request(at.tables));
        Page<Populations.Population> people =
                database.read(() -> populations.search(at.q, Pager.request(at.populations)));
        Troubles.Found found = troubles.list(at.q, Pager.request(at.troubles));
        Listing listing = Listing.of("", "Population", "Measured against", "#Revision");
        people.items()
                .forEach(one -> listing.add(
                        PopulationPage.link(one.population()),
                        one.reference() == null ? "" : PopulationPage.link(one.reference()),
                        one.revision()));
        return new Model(
                at.q,
                link("/live", at.q, at.reviews, at.tables, at.troubles, at.populations),
                open.items().stream()
                        .map(review -> new Decision(
                                review.review(),
                                review.table(),
                                ReviewPage.finding(review),
                                Words.percent(review.impact())))
                        .toList(),
                Pager.of(open, page -> link("/", at.q, page, at.tables, at.troubles, at.populations)),
                tables.items().stream()
                        .map(table -> new Standing(table, state(table), Gauge.of(table.findings())))
                        .toList(),
                Pager.of(tables, page -> link("/", at.q, at.reviews, page, at.troubles, at.populations) + "#tables"),
                found.listing(),
                Pager.of(
                        found.longest(),
                        page -> link("/", at.q, at.reviews, at.tables, page, at.populations) + "#troubles"),
                listing,
                Pager.of(people, page -> link("/", at.q, at.reviews, at.tables, at.troubles, page) + "#populations"));
    }

    private static String link(String path, String search, int reviews, int tables, int troubles, int populations) {
        return Words.link(
                path,
                "q",
                search,
                "reviews",
                reviews,
                "tables",
                tables,
                "troubles",
                troubles,
                "populations",
                populations);
    }

    static String state(TableStatus table) {
        return switch (table.state()) {
            case PENDING -> "Its latest basis is being looked at.";
            case WAITING -> "Waiting: " + table.message();
            case FAILED -> "Failed: " + table.message();
            case OK -> "";
        };
    }
}
