package dev.graunt.web;

import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.format.Json;
import dev.graunt.format.Moments;
import dev.graunt.format.table.Export;
import dev.graunt.format.table.TableCsv;
import dev.graunt.format.table.TableFormat;
import dev.graunt.format.table.View;
import dev.graunt.pipeline.review.ScenarioTables;
import dev.graunt.pipeline.review.TableVersion;
import dev.graunt.pipeline.review.Tables;
import dev.graunt.pipeline.review.Verifier;
import dev.graunt.platform.database.Page;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DefaultValue;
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
import java.util.Optional;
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
    private final ScenarioTables scenarios;

    TablesResource(Tables tables, Verifier verifier, ScenarioTables scenarios) {
        this.scenarios = scenarios;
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
        TableVersion found = find(id, version, at);
        EntityTag hash = new EntityTag(found.sha256());
        Response.ResponseBuilder response = request.evaluatePreconditions(hash);
        if (response == null) {
            response = wantsCsv(headers)
                    ? Response.ok(TableCsv.write(found.checkedTable()), CSV)
                    : Response.ok(Json.bytes(found), MediaType.APPLICATION_JSON);
        }
        return response.tag(hash).header(HttpHeaders.VARY, HttpHeaders.ACCEPT).build();
    }

    /** Which rates of a table are wanted, and in what form. */
    public static final class Wanted {
        @RestQuery
        @DefaultValue("csv")
        String format = "csv";

        @RestQuery
        @Nullable
        String period;

        @RestQuery
        @Nullable
        String cohort;

        @RestQuery
        @DefaultValue("false")
        String scale = "false";

        @RestQuery
        @Nullable
        String at;
    }

    @GET
    @Path("{id}/versions/{version}/file")
    @Produces(MediaType.WILDCARD)
    @Operation(
            summary = "Download a version as csv, grid, json, xtbml or xlsx: whole, or "
                    + "one period, one cohort or its scale")
    public Response file(@RestPath String id, @RestPath String version, @BeanParam Wanted wanted) {
        TableFormat format = Query.required("format", wanted.format, TableFormat::parse);
        Optional<Integer> period = Query.optional("period", wanted.period, Query::whole);
        Optional<Integer> cohort = Query.optional("cohort", wanted.cohort, Query::whole);
        boolean scale = Query.required("scale", wanted.scale, Query::flag);
        View view = View.of(period.orElse(null), cohort.orElse(null), scale);
        TableVersion found = find(id, version, wanted.at);
        // An id holds nothing that a header would need escaped.
        String name = found.table() + "-v" + found.version()
                + period.map(year -> "-period-" + year).orElse("")
                + cohort.map(year -> "-cohort-" + year).orElse("") + (scale ? "-scale" : "")
                + (format == TableFormat.GRID ? "-grid" : "") + "." + format.extension();
        return Response.ok(
                        format.write(new Export(
                                found.checkedTable(),
                                view,
                                found.table() + " version " + found.version(),
                                found.facts())),
                        format.mediaType())
                .header(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"" + name + "\"")
                .build();
    }

    private TableVersion find(String id, String version, @Nullable String at) {
        if (!version.equals("current")) {
            return tables.get(id, Query.required("version", version, Query::whole));
        }
        return tables.inEffect(
                id,
                LocalDate.ofInstant(Query.optional("at", at, Moments::parse).orElseGet(Instant::now), ZoneOffset.UTC));
    }

    @GET
    @Path("{id}/versions/{version}/verification")
    @Operation(summary = "Check a version against its hash, and against a rebuild from its lineage")
    public Verifier.Verification verify(@RestPath String id, @RestPath int version) {
        return verifier.verify(id, version);
    }

    @GET
    @Path("{id}/versions/{version}/scenarios/{scenario}")
    @Produces({MediaType.APPLICATION_JSON, CSV})
    @Operation(summary = "Get one scenario of a version, numbered from 1: its hash and rates, or the long CSV")
    public Response scenario(@RestPath String id, @RestPath int version, @RestPath int scenario, HttpHeaders headers) {
        MortalityTable table = scenarios.get(id, version, scenario);
        Response.ResponseBuilder response = wantsCsv(headers)
                ? Response.ok(TableFormat.CSV.write(table), CSV)
                : Response.ok(TableFormat.JSON.write(table), MediaType.APPLICATION_JSON);
        return response.tag(TableCsv.sha256(table))
                .header(HttpHeaders.VARY, HttpHeaders.ACCEPT)
                .build();
    }

    private static boolean wantsCsv(HttpHeaders headers) {
        return headers.getAcceptableMediaTypes().stream()
                .findFirst()
                .filter(type -> type.getType().equals("text"))
                .isPresent();
    }
}
