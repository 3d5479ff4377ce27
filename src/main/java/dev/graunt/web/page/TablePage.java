package dev.graunt.web.page;

import dev.graunt.actuarial.experience.Ids;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.improvement.HeatMap;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.actuarial.simulation.Scenarios;
import dev.graunt.actuarial.valuation.Annuity;
import dev.graunt.actuarial.valuation.Headline;
import dev.graunt.basis.Basis;
import dev.graunt.basis.Engine;
import dev.graunt.format.InputException;
import dev.graunt.pipeline.analysis.Analyses;
import dev.graunt.pipeline.review.Bases;
import dev.graunt.pipeline.review.Review;
import dev.graunt.pipeline.review.Reviews;
import dev.graunt.pipeline.review.ScenarioTables;
import dev.graunt.pipeline.review.TableStatus;
import dev.graunt.pipeline.review.TableVersion;
import dev.graunt.pipeline.review.Tables;
import dev.graunt.platform.audit.Statement;
import dev.graunt.platform.database.Database;
import dev.graunt.platform.database.Page;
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
import java.util.List;
import java.util.Objects;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** One version of a table, its history, and its difference from any other. */
@Path("/tables/{id}")
@Produces(MediaType.TEXT_HTML)
@Blocking
public class TablePage {
    /** What the page shows. */
    public static final class Place {
        @RestQuery
        @Nullable
        String sex;

        @RestQuery
        @Nullable
        Integer version;

        @RestQuery
        @Nullable
        Integer against;

        @RestQuery
        @DefaultValue("1")
        int page = 1;
    }

    /**
     * The page.
     *
     * @param family the main table and its variants
     * @param shown null while no version is published
     */
    public record Model(
            String id,
            TableStatus status,
            String state,
            List<Gauge> gauges,
            List<Choice> family,
            @Nullable Shown shown,
            Listing reviews) {
        public boolean pending() {
            return status.state() == TableStatus.State.PENDING;
        }
    }

    /**
     * The version that is shown.
     *
     * @param against the version that it is compared with; its own number if there is no other
     */
    public record Shown(
            TableVersion version,
            int latest,
            int against,
            String sex,
            List<Choice> sexes,
            Chart improvement,
            List<Chart> life,
            Listing values,
            @Nullable Chart difference,
            Listing versions,
            Pager versionPages,
            Years years) {}

    private final Database database;
    private final Tables tables;
    private final Bases bases;
    private final Reviews reviews;
    private final ScenarioTables scenarios;
    private final Analyses analyses;
    private final Caller caller;

    TablePage(
            Database database,
            Tables tables,
            Bases bases,
            Reviews reviews,
            ScenarioTables scenarios,
            Analyses analyses,
            Caller caller) {
        this.caller = caller;
        this.database = database;
        this.tables = tables;
        this.bases = bases;
        this.reviews = reviews;
        this.scenarios = scenarios;
        this.analyses = analyses;
    }

    @GET
    public TemplateInstance show(@RestPath String id, @BeanParam Place at) {
        TableStatus status = bases.status(Basis.idOf(id));
        Listing decided = Listing.of("", "Review", "Opened", "Why", "#Impact", "Status");
        reviews.latest(status.table(), Pager.request(1))
                .items()
                .forEach(review -> decided.add(
                        Listing.link("Review " + review.review(), "/reviews/" + review.review()),
                        Words.moment(review.opened()),
                        String.join(", ", review.triggers()),
                        Words.percent(review.impact()),
                        review.status()));
        return Templates.table(new Model(
                id,
                status,
                OverviewPage.state(status),
                Gauge.of(status.findings()),
                Choice.among(
                        tables.idsOf(status.table()),
                        id,
                        name -> name.equals(status.table())
                                ? "Main table"
                                : name.substring(status.table().length() + 1),
                        name -> "/tables/" + name),
                tables.find(id, at.version).map(version -> shown(version, at)).orElse(null),
                decided));
    }

    @POST
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    @RolesAllowed({Roles.AUTHOR, Roles.APPROVER})
    public Response requestReview(
            @RestPath String id,
            @RestForm @DefaultValue("") String by,
            @RestForm @DefaultValue("") String reason,
            @RestForm @Nullable Integer restore) {
        Review review = reviews.request(
                id, InputException.at("the form", () -> new Statement(caller.nameOr(by), reason)), restore);
        return Response.status(Response.Status.SEE_OTHER)
                .header("Location", "/reviews/" + review.review())
                .build();
    }

    /** A form cannot name its own parameter, so this turns its choice into the API's. */
    @GET
    @Path("download")
    public Response download(
            @RestPath String id,
            @RestQuery int version,
            @RestQuery @DefaultValue("csv") String format,
            @RestQuery @DefaultValue("whole") String part,
            @RestQuery int year) {
        String path = "/api/v1/tables/" + InputException.at("the table", () -> Ids.check(id)) + "/versions/" + version
                + "/file";
        String file = switch (part) {
            case "period", "cohort" -> Words.link(path, "format", format, part, year);
            default -> Words.link(path, "format", format, "scale", part.equals("scale"));
        };
        return Response.status(Response.Status.SEE_OTHER)
                .header("Location", file)
                .build();
    }

    private Shown shown(TableVersion version, Place at) {
        String id = version.table();
        int number = version.version();
        int against = Objects.requireNonNullElse(at.against, Math.max(1, number - 1));
        MortalityTable table = tables.rates(id, number);
        MortalityTable other = against == number ? null : tables.rates(id, against);
        Sex sex = Choice.sex(at.sex, table.sexes());
        TableCharts charts = new TableCharts(table, sex);
        List<HeatMap> past = version.lineage().revisions().stream()
                .findFirst()
                .map(own -> database.read(() -> analyses.heatMaps(own.population())))
                .orElse(List.of());
        Headline headline = version.headline();
        int age = headline.values().get(headline.values().size() - 1).age();
        Page<TableVersion> versions = tables.newestFirst(id, Pager.request(at.page));
        String path = "/tables/" + id;
        return new Shown(
                version,
                (int) versions.total(),
                against,
                sex.toString(),
                Choice.among(
                        table.sexes(),
                        sex,
                        Words::people,
                        one -> Words.link(path, "version", number, "against", against, "sex", one)),
                charts.improvement(past),
                List.of(charts.expectancy(scenariosOf(version)), charts.survival()),
                Listing.of(
                        Headline.of(table, other, headline.year(), new Annuity(age, headline.interest())),
                        "Version " + against,
                        "Version " + number),
                other == null ? null : charts.difference(other, "Version " + number + " against version " + against),
                versions(versions.items()),
                Pager.of(versions, page -> Words.link(path, "version", number, "page", page) + "#versions"),
                table.years());
    }

    private @Nullable Scenarios scenariosOf(TableVersion version) {
        boolean canBeDrawn =
                version.headline().uncertainty() != null && version.lineage().engineVersion() == Engine.VERSION;
        return canBeDrawn ? scenarios.of(version.table(), version.version()) : null;
    }

    private static Listing versions(List<TableVersion> versions) {
        Listing listing = Listing.of("", "Version", "Effective", "Made from", "Approved by", "Reason", "SHA-256");
        versions.forEach(one -> listing.add(
                Listing.link(
                        "Version " + one.version(), Words.link("/tables/" + one.table(), "version", one.version())),
                one.effective(),
                Words.lineage(one.lineage()),
                one.reason().review() == null
                        ? ""
                        : Listing.link(
                                String.valueOf(one.reason().approver()),
                                "/reviews/" + one.reason().review()),
                one.reason().text(),
                one.sha256().substring(0, 12)));
        return listing;
    }
}
