package dev.graunt.web;

import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.WaitingYear;
import dev.graunt.actuarial.improvement.BandImprovement;
import dev.graunt.actuarial.improvement.HeatMap;
import dev.graunt.actuarial.ratio.BandRatio;
import dev.graunt.pipeline.analysis.Analyses;
import dev.graunt.pipeline.analysis.Analysis;
import dev.graunt.pipeline.intake.Populations;
import dev.graunt.pipeline.intake.Revision;
import dev.graunt.pipeline.intake.RevisionId;
import dev.graunt.pipeline.intake.SeriesData;
import dev.graunt.platform.RefusedException;
import dev.graunt.platform.database.Database;
import dev.graunt.platform.database.Page;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Each population's experience, and what the analysis stage made of it. */
@Path("/api/v1/populations")
public class PopulationsResource {
    /** A population as it stands, with the years that feed no analysis yet. */
    public record Summary(
            String population, int revision, @Nullable String reference, List<WaitingYear> waiting) {}

    /** The figures of one revision. */
    public record Figures(
            String population, int revision, @Nullable String reference, List<SeriesData> series) {}

    /** Rates of improvement by band, and the rates and life expectancies behind them. */
    public record Improvements(
            List<RevisionId> revisions,
            List<BandImprovement> improvement,
            List<Analysis.AdjustedRates> adjustedRates,
            List<Analysis.Expectancy> lifeExpectancy) {}

    /** Ratios to the reference population. */
    public record Ratios(List<RevisionId> revisions, List<BandRatio> ratios) {}

    private final Database database;
    private final Populations populations;
    private final Analyses analyses;

    PopulationsResource(Database database, Populations populations, Analyses analyses) {
        this.database = database;
        this.populations = populations;
        this.analyses = analyses;
    }

    @GET
    @Operation(summary = "List populations")
    public Page<Populations.Population> list(@BeanParam Paging paging) {
        return database.read(() -> populations.list(paging.request()));
    }

    @GET
    @Path("{id}")
    @Operation(summary = "Get a population's latest revision, its reference, and the years that wait")
    public Summary get(@RestPath String id) {
        return database.read(() -> {
            Populations.Population found = populations.get(id);
            return new Summary(id, found.revision(), found.reference(), analyses.waiting(id));
        });
    }

    @GET
    @Path("{id}/revisions")
    @Operation(summary = "List a population's revisions, newest first")
    public Page<Revision> revisions(@RestPath String id, @BeanParam Paging paging) {
        return database.read(() -> populations.revisions(id, paging.request()));
    }

    @GET
    @Path("{id}/experience")
    @Operation(summary = "Get the figures of the latest revision, or of any earlier one")
    public Figures experience(@RestPath String id, @RestQuery @Nullable String revision) {
        return database.read(() -> {
            int number = Query.optional("revision", revision, Query::whole)
                    .orElse(populations.get(id).revision());
            Experience experience = populations.experience(new RevisionId(id, number));
            List<SeriesData> series =
                    experience.series().stream().map(SeriesData::of).toList();
            return new Figures(id, number, experience.reference().orElse(null), series);
        });
    }

    @GET
    @Path("{id}/improvement")
    @Operation(summary = "Get improvement rates by band, age-adjusted death rates and period life expectancies")
    public Improvements improvement(@RestPath String id) {
        Analysis analysis = analysisOf(id);
        return new Improvements(
                analysis.revisions(), analysis.improvement(), analysis.adjustedRates(), analysis.lifeExpectancy());
    }

    @GET
    @Path("{id}/heat-maps")
    @Operation(summary = "Get the 10- and 15-year moving improvement rates for every age and end year")
    public List<HeatMap> heatMaps(@RestPath String id) {
        return database.read(() -> analyses.heatMaps(populations.get(id).population()));
    }

    @GET
    @Path("{id}/ratios")
    @Operation(summary = "Get a sub-population's mortality ratios, by year and by age")
    public Ratios ratios(@RestPath String id) {
        Analysis analysis = analysisOf(id);
        return new Ratios(analysis.revisions(), analysis.ratios());
    }

    private Analysis analysisOf(String id) {
        return database.read(() -> analyses.latest(populations.get(id).population()))
                .orElseThrow(() -> RefusedException.notFound("'" + id + "' has no analysis yet; see /api/v1/status"));
    }
}
