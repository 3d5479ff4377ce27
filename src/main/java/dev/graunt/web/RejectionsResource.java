package dev.graunt.web;

import dev.graunt.platform.consumer.Rejection;
import dev.graunt.platform.consumer.Rejections;
import dev.graunt.platform.database.Page;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseHeader;
import org.jboss.resteasy.reactive.RestPath;

/** The events that were set aside. */
@Path("/api/v1/rejections")
public class RejectionsResource {
    private final Rejections rejections;

    RejectionsResource(Rejections rejections) {
        this.rejections = rejections;
    }

    @GET
    @Operation(summary = "List the events that were set aside, newest first, with their reasons and positions")
    public Page<Rejection> list(@BeanParam Paging paging) {
        return rejections.list(paging.request());
    }

    @GET
    @Path("{rejection}/payload")
    @Produces(MediaType.APPLICATION_OCTET_STREAM)
    @ResponseHeader(name = "X-Content-Type-Options", value = "nosniff")
    @Operation(summary = "Get the record that was set aside, byte for byte")
    public byte[] payload(@RestPath long rejection) {
        return rejections.payload(rejection);
    }
}
