package dev.graunt.web.page;

import dev.graunt.actuarial.valuation.Headline;
import dev.graunt.basis.review.Cause;
import dev.graunt.format.InputException;
import dev.graunt.format.Moments;
import dev.graunt.pipeline.review.Review;
import dev.graunt.pipeline.review.Reviews;
import dev.graunt.pipeline.review.Tables;
import dev.graunt.platform.RefusedException;
import dev.graunt.platform.audit.Statement;
import dev.graunt.platform.security.Caller;
import dev.graunt.platform.security.Roles;
import io.quarkus.qute.TemplateInstance;
import io.smallrye.common.annotation.Blocking;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** A review's evidence and its decision, on the screen or as a report for the audit file. */
@Path("/reviews/{number}")
@Produces(MediaType.TEXT_HTML)
@Blocking
public class ReviewPage {
    /** The form, as it was sent. */
    public static final class Form {
        @RestForm
        @DefaultValue("")
        public String decision = "";

        @RestForm
        @DefaultValue("")
        public String by = "";

        @RestForm
        @DefaultValue("")
        public String reason = "";

        @RestForm
        @DefaultValue("")
        public String effective = "";
    }

    /**
     * The page.
     *
     * @param report whether it is for printing
     * @param refusal why the form that was sent changed nothing
     */
    public record Model(
            Review review,
            boolean report,
            String finding,
            List<String> otherCauses,
            String cost,
            String outcome,
            List<Chart> observed,
            List<Chart> waterfalls,
            List<Chart> differences,
            Listing values,
            Listing findings,
            Listing movements,
            Listing record,
            Form form,
            @Nullable String refusal) {
        public boolean open() {
            return review.status() == Review.Status.OPEN;
        }
    }

    private final Reviews reviews;
    private final Tables tables;
    private final Caller caller;

    ReviewPage(Reviews reviews, Tables tables, Caller caller) {
        this.reviews = reviews;
        this.tables = tables;
        this.caller = caller;
    }

    @GET
    public TemplateInstance show(@RestPath long number) {
        Form form = new Form();
        form.by = caller.name();
        form.effective = LocalDate.now(ZoneOffset.UTC).toString();
        return page(number, false, form, null);
    }

    @GET
    @Path("report")
    public TemplateInstance report(@RestPath long number) {
        return page(number, true, new Form(), null);
    }

    /** A refusal shows the review as it now stands, with what the user typed. */
    @POST
    @RolesAllowed(Roles.APPROVER)
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    public Response decide(@RestPath long number, @BeanParam Form form) {
        try {
            Statement statement =
                    InputException.at("the form", () -> new Statement(caller.nameOr(form.by), form.reason));
            switch (form.decision) {
                case "approve" ->
                    reviews.approve(
                            number,
                            statement,
                            form.effective.isBlank()
                                    ? null
                                    : InputException.at("the effective date", () -> Moments.day(form.effective)));
                case "reject" -> reviews.reject(number, statement);
                default -> throw new InputException("the form", "choose to approve or to reject");
            }
            return Response.status(Response.Status.SEE_OTHER)
                    .header("Location", "/reviews/" + number)
                    .build();
        } catch (InputException | RefusedException e) {
            return Response.status(e instanceof InputException ? 400 : 409)
                    .entity(page(number, false, form, Words.sentence(String.valueOf(e.getMessage())))
                            .render())
                    .build();
        }
    }

    /** The first of its causes, as a sentence. One that begins with a person's name keeps its spelling. */
    static String finding(Review review) {
        return sentence(review.causes().get(0));
    }

    private static String sentence(Cause cause) {
        return cause.by() == null ? Words.sentence(cause.detail()) : cause.detail();
    }

    private TemplateInstance page(long number, boolean report, Form form, @Nullable String refusal) {
        Review review = reviews.get(number);
        ReviewCharts charts = new ReviewCharts(
                review,
                tables.rates(review.table(), review.inForce()),
                reviews.candidate(number),
                reviews.evidence(number));
        return Templates.review(new Model(
                review,
                report,
                finding(review),
                review.causes().stream().skip(1).map(ReviewPage::sentence).toList(),
                cost(review),
                outcome(review),
                charts.observedAgainstAssumed(),
                charts.waterfalls(),
                charts.differences(),
                Listing.of(review.candidate().headline(), "Version " + review.inForce(), "Candidate"),
                findings(review),
                movements(review),
                record(review),
                form,
                refusal));
    }

    private static String cost(Review review) {
        String changes = review.candidate().headline().values().stream()
                .filter(value -> value.measure() == Headline.Kind.ANNUITY)
                .flatMap(value -> value.relativeChange().stream()
                        .mapToObj(change -> Words.signed(Plot.PERCENT * change, 2) + "% for "
                                + Words.people(value.sex()).toLowerCase(Locale.ROOT)))
                .collect(Collectors.joining(" and "));
        return changes.isEmpty() ? "" : "The candidate changes the cost of an annuity by " + changes + ".";
    }

    private static String outcome(Review review) {
        Review.Decision decision = review.decision();
        if (decision == null) {
            return review.status() == Review.Status.OPEN
                    ? "A person decides, because " + String.join(", and ", review.objections()) + "."
                    : "Newer inputs superseded it before anyone decided.";
        }
        return Words.capital(review.status()) + " by " + decision.by() + " on " + Words.moment(decision.at()) + ". "
                + (decision.published() == null
                        ? "Version " + review.inForce() + " stayed in force."
                        : "Version " + decision.published() + " was published, in effect from " + decision.effective()
                                + ".");
    }

    private static Listing findings(Review review) {
        Listing listing = Listing.of("", "Finding", "Result", "Trigger");
        review.findings().forEach(one -> listing.add(Words.sentence(one.summary()), Gauge.state(one), one.trigger()));
        return listing;
    }

    private static Listing movements(Review review) {
        Listing listing = Listing.of(
                "The change in each value, by cause",
                "Value",
                "#Restated data",
                "#New data",
                "#Basis",
                "#Reference table",
                "#Engine",
                "#Total");
        review.change()
                .forEach(move -> listing.add(Stream.concat(
                                Stream.of(Words.people(move.sex()) + ": "
                                        + Words.measure(move.measure(), move.age())
                                                .toLowerCase(Locale.ROOT)),
                                Stream.of(
                                                move.restatedData(),
                                                move.newData(),
                                                move.basis(),
                                                move.referenceTable(),
                                                move.engine(),
                                                move.total())
                                        .map(change -> Words.signed(change, 3)))
                        .toArray()));
        return listing;
    }

    private static Listing record(Review review) {
        Review.Candidate candidate = review.candidate();
        Listing listing = Listing.of("", "Item", "Record");
        listing.add("Opened", Words.moment(review.opened()));
        listing.add("Candidate made from", Words.lineage(candidate.lineage()));
        listing.add("Candidate's SHA-256", candidate.sha256());
        candidate
                .variants()
                .forEach(variant -> listing.add(
                        "Published with it",
                        variant.table()
                                + (variant.headline().impact() == null
                                        ? ", which is new"
                                        : ", impact "
                                                + Words.percent(
                                                        variant.headline().impact()))));
        candidate.notes().forEach(note -> listing.add("Note", note));
        return listing;
    }
}
