package dev.graunt.web;

import dev.graunt.actuarial.experience.Ids;
import dev.graunt.format.Json;
import dev.graunt.format.Moments;
import dev.graunt.format.table.TableCsv;
import dev.graunt.pipeline.review.Review;
import dev.graunt.pipeline.review.Reviews;
import dev.graunt.platform.audit.Statement;
import dev.graunt.platform.database.Page;
import dev.graunt.platform.security.Caller;
import dev.graunt.platform.security.Roles;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBodySchema;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Reviews, and the decisions on them. */
@Path("/api/v1/reviews")
public class ReviewsResource {
    /**
     * A person's request for a review of a table.
     *
     * @param restore the earlier version to go back to; without it, the candidate is built from the latest data
     */
    public record ReviewRequest(
            @Nullable String table,
            @Nullable String by,
            @Nullable String reason,
            @Nullable Integer restore) {}

    /**
     * A person's approval.
     *
     * @param effective the day from which the table is in effect; today if it is left out
     */
    public record Approval(
            @Nullable String by,
            @Nullable String reason,
            @Nullable String effective) {}

    private final Reviews reviews;

    private final Caller caller;

    ReviewsResource(Reviews reviews, Caller caller) {
        this.caller = caller;
        this.reviews = reviews;
    }

    @GET
    @Operation(summary = "List reviews, oldest first")
    public Page<Review> list(
            @RestQuery @Nullable String table, @RestQuery @Nullable String status, @BeanParam Paging paging) {
        return reviews.list(
                table, Query.optional("status", status, Review.Status::parse).orElse(null), paging.request());
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @RequestBodySchema(ReviewRequest.class)
    @RolesAllowed({Roles.AUTHOR, Roles.APPROVER})
    @ResponseStatus(201)
    @Operation(summary = "Open a review of a table")
    public Review request(byte[] body) {
        ReviewRequest request = Json.read("the request", body, ReviewRequest.class);
        return reviews.request(
                Query.required("table", request.table(), Ids::check), statement(body), request.restore());
    }

    @GET
    @Path("{review}")
    @Operation(summary = "Get a review: its causes, evidence, candidate, impact and decision")
    public Review get(@RestPath long review) {
        return reviews.get(review);
    }

    @GET
    @Path("{review}/candidate")
    @Produces("text/csv")
    @Operation(summary = "Get the candidate table, as the long CSV")
    public byte[] candidate(@RestPath long review) {
        return TableCsv.write(reviews.candidate(review));
    }

    @POST
    @Path("{review}/approve")
    @Consumes(MediaType.APPLICATION_JSON)
    @RequestBodySchema(Approval.class)
    @RolesAllowed(Roles.APPROVER)
    @Operation(summary = "Approve an open review, which publishes its candidate")
    public Review approve(@RestPath long review, byte[] body) {
        String effective = Json.read("the request", body, Approval.class).effective();
        return reviews.approve(
                review,
                statement(body),
                Query.optional("effective", effective, Moments::day).orElse(null));
    }

    @POST
    @Path("{review}/reject")
    @Consumes(MediaType.APPLICATION_JSON)
    @RequestBodySchema(Remark.class)
    @RolesAllowed(Roles.APPROVER)
    @Operation(summary = "Reject an open review; the table in force stays")
    public Review reject(@RestPath long review, byte[] body) {
        return reviews.reject(review, statement(body));
    }

    private Statement statement(byte[] body) {
        return Remark.read(body, caller);
    }
}
