package dev.graunt.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.graunt.format.Json;
import dev.graunt.format.Moments;
import dev.graunt.format.TextFile;
import dev.graunt.format.basis.BasisSource;
import dev.graunt.pipeline.review.Bases;
import dev.graunt.pipeline.review.BasisVersion;
import dev.graunt.pipeline.review.Outcome;
import dev.graunt.pipeline.review.Outcomes;
import dev.graunt.pipeline.review.TableStatus;
import dev.graunt.platform.database.Page;
import dev.graunt.platform.security.Caller;
import dev.graunt.platform.security.Roles;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.util.Map;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBodySchema;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Bases, and where each one's table stands. */
@Path("/api/v1/bases")
public class BasesResource {
    /**
     * A basis file, sent whole.
     *
     * @param name what messages should call the file
     * @param files the text of each file that it names, under that name
     */
    public record Submission(
            @Nullable String name,
            @Nullable String yaml,
            @Nullable Map<String, String> files,
            @Nullable String by) {}

    private final Bases bases;
    private final Outcomes outcomes;

    private final Caller caller;

    BasesResource(Bases bases, Outcomes outcomes, Caller caller) {
        this.caller = caller;
        this.bases = bases;
        this.outcomes = outcomes;
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @RequestBodySchema(Submission.class)
    @RolesAllowed(Roles.AUTHOR)
    @Operation(summary = "Apply a basis, as a new version unless its text is that of the latest")
    public Bases.Applied apply(byte[] body) {
        Submission submission = Json.read("the request", body, Submission.class);
        byte[] yaml = Query.required("yaml", submission.yaml(), text -> text.getBytes(UTF_8));
        return bases.apply(
                new BasisSource(
                        TextFile.decode(Objects.requireNonNullElse(submission.name(), "basis"), yaml),
                        Objects.requireNonNullElse(submission.files(), Map.of())),
                caller.nameOr(submission.by()));
    }

    @GET
    @Operation(summary = "List bases, with where each one's table stands")
    public Page<TableStatus> list(@BeanParam Paging paging) {
        return bases.list(paging.request());
    }

    @GET
    @Path("{id}")
    @Operation(summary = "See where a basis's table stands, and what its triggers last found")
    public TableStatus status(@RestPath String id) {
        return bases.status(id);
    }

    @GET
    @Path("{id}/versions/{version}")
    @Operation(summary = "Get one version of a basis, word for word")
    public BasisVersion version(@RestPath String id, @RestPath int version) {
        return bases.version(id, version);
    }

    @GET
    @Path("{id}/outcome")
    @Operation(summary = "See whether the review stage has caught up with a table, and what followed since a moment")
    public Outcome outcome(@RestPath String id, @RestQuery @Nullable String since) {
        return outcomes.of(id, Query.required("since", since, Moments::parse));
    }
}
