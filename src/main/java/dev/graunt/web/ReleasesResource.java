package dev.graunt.web;

import dev.graunt.pipeline.intake.Release;
import dev.graunt.pipeline.intake.Releases;
import dev.graunt.pipeline.review.Outcome;
import dev.graunt.pipeline.review.Outcomes;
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
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBodySchema;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The deliveries that intake has seen. */
@Path("/api/v1/releases")
public class ReleasesResource {
    private final Releases releases;
    private final Outcomes outcomes;

    private final Caller caller;

    ReleasesResource(Releases releases, Outcomes outcomes, Caller caller) {
        this.caller = caller;
        this.releases = releases;
        this.outcomes = outcomes;
    }

    @GET
    @Operation(summary = "List releases, newest first")
    public Page<Release> list(
            @RestQuery @Nullable String source, @RestQuery @Nullable String id, @BeanParam Paging paging) {
        return releases.list(source, id, paging.request());
    }

    @GET
    @Path("{release}")
    @Operation(summary = "Get a release, and the revisions that it made")
    public Release get(@RestPath long release) {
        return releases.get(release);
    }

    @GET
    @Path("{release}/outcome")
    @Operation(summary = "See whether every stage has dealt with a release, and what followed")
    public Outcome outcome(@RestPath long release) {
        return outcomes.of(releases.get(release));
    }

    @POST
    @Path("{release}/withdraw")
    @Consumes(MediaType.APPLICATION_JSON)
    @RequestBodySchema(Remark.class)
    @RolesAllowed(Roles.FEEDER)
    @Operation(summary = "Take a release back, which opens reviews of the tables built on it")
    public Release withdraw(@RestPath long release, byte[] body) {
        return releases.withdraw(release, Remark.read(body, caller));
    }
}
