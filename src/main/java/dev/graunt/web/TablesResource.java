package dev.graunt.web;

import dev.graunt.format.Json;
import dev.graunt.format.Moments;
import dev.graunt.format.table.TableCsv;
import dev.graunt.pipeline.review.TableVersion;
import dev.graunt.pipeline.review.Tables;
import dev.graunt.pipeline.review.Verifier;
import dev.graunt.platform.database.Page;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.EntityTag;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Request;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Published tables. */
@Path("/api/v1/tables")
public class TablesResource {
    private static final String CSV = "text/csv";

    private final Tables tables;
    private final Verifier verifier;

    TablesResource(Tables tables, Verifier verifier) {
        this.tables = tables;
        this.verifier = verifier;
    }

    @GET
    @Operation(summary = "List every version of every table, without the rates")
    public Page<TableVersion> list(@BeanParam Paging paging) {
        return tables.list(null, paging.request());
    }

    @GET
    @Path("{id}/versions")
    @Operation(summary = "List a table's versions, without the rates")
    public Page<TableVersion> versions(@RestPath String id, @BeanParam Paging paging) {
        return tables.list(id, paging.request());
    }

    @GET
    @Path("{id}/versions/{version}")
    @Produces({MediaType.APPLICATION_JSON, CSV})
    @APIResponseSchema(TableVersion.class)
    @Operation(summary = "Get a version by its number, or 'current': the one in effect today, or on the date 'at'")
    public Response get(
            @RestPath String id,
            @RestPath String version,
            @RestQuery @Nullable String at,
            HttpHeaders headers,
            Request request) {
        TableVersion found = version.equals("current")
                ? tables.inEffect(
                        id,
                        LocalDate.ofInstant(
                                Query.optional("at", at, Moments::parse).orElseGet(Instant::now), ZoneOffset.UTC))
                : tables.get(id, Query.required("version", version, Query::whole));
        EntityTag hash = new EntityTag(found.sha256());
        Response.ResponseBuilder response = request.evaluatePreconditions(hash);
        if (response == null) {
            boolean wantsCsv = headers.getAcceptableMediaTypes().stream()
                    .findFirst()
                    .filter(type -> type.getType().equals("text"))
                    .isPresent();
            response = wantsCsv
                    ? Response.ok(TableCsv.write(found.checkedTable()), CSV)
                    : Response.ok(Json.bytes(found), MediaType.APPLICATION_JSON);
        }
        return response.tag(hash).header(HttpHeaders.VARY, HttpHeaders.ACCEPT).build();
    }

    @GET
    @Path("{id}/versions/{version}/verification")
    @Operation(summary = "Check a version against its hash, and against a rebuild from its lineage")
    public Verifier.Verification verify(@RestPath String id, @RestPath int version) {
        return verifier.verify(id, version);
    }
}
