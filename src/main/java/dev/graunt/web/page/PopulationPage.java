package dev.graunt.web.page;

import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.ratio.BandRatio;
import dev.graunt.pipeline.analysis.Analyses;
import dev.graunt.pipeline.analysis.Analysis;
import dev.graunt.pipeline.intake.Populations;
import dev.graunt.pipeline.intake.Release;
import dev.graunt.pipeline.intake.Releases;
import dev.graunt.pipeline.intake.Revision;
import dev.graunt.pipeline.review.Bases;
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
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** What a population's experience shows, and the releases that made it. */
@Path("/populations/{id}")
@Produces(MediaType.TEXT_HTML)
@Blocking
public class PopulationPage {
    private static final List<Integer> WINDOWS = List.of(10, 15);
    private static final int PARTS_CHARTED = 10;

    /**
     * The page.
     *
     * @param ratios its own to its reference, and its sub-populations' to it
     */
    public record Model(
            Populations.Population population,
            List<String> tables,
            List<String> waiting,
            List<Choice> sexes,
            List<Choice> windows,
            Chart heatMap,
            List<Chart> history,
            List<Chart> ratios,
            Pager ratioPages,
            Listing releases,
            Pager releasePages) {}

    /** What the page shows. */
    public static final class Place {
        @RestQuery
        @Nullable
        String sex;

        @RestQuery
        @DefaultValue("10")
        int window = 10;

        @RestQuery
        @DefaultValue("1")
        int parts = 1;

        @RestQuery
        @DefaultValue("1")
        int page = 1;
    }

    private final Database database;
    private final Populations populations;
    private final Analyses analyses;
    private final Releases releases;
    private final Bases bases;

    PopulationPage(Database database, Populations populations, Analyses analyses, Releases releases, Bases bases) {
        this.database = database;
        this.populations = populations;
        this.analyses = analyses;
        this.releases = releases;
        this.bases = bases;
    }

    static Listing.Cell link(String population) {
        return Listing.link(population, "/populations/" + population);
    }

    @GET
    public TemplateInstance show(@RestPath String id, @BeanParam Place at) {
        Populations.Population population = database.read(() -> populations.get(id));
        Optional<Analysis> analysis = database.read(() -> analyses.latest(id));
        List<Sex> sexes = analysis.stream()
                .flatMap(one -> Stream.concat(
                        one.adjustedRates().stream().map(Analysis.AdjustedRates::sex),
                        one.ratios().stream().map(BandRatio::sex)))
                .distinct()
                .sorted()
                .toList();
        Sex sex = Choice.sex(at.sex, sexes);
        int window = WINDOWS.contains(at.window) ? at.window : WINDOWS.get(0);
        String path = "/populations/" + id;

        List<String> family = database.read(() -> populations.withSubPopulations(id));
        List<String> measured = family.subList(population.reference() == null ? 1 : 0, family.size());
        int partsPage = Pager.request(at.parts).page();
        List<String> charted = measured.stream()
                .skip((partsPage - 1L) * PARTS_CHARTED)
                .limit(PARTS_CHARTED)
                .toList();
        Page<Revision> revisions = database.read(() -> populations.revisions(id, Pager.request(at.page)));
        return Templates.population(new Model(
                population,
                bases.tablesOn(id),
                Words.waiting(database.read(() -> analyses.waiting(id))),
                Choice.among(sexes, sex, Words::people, other -> Words.link(path, "sex", other, "window", window)),
                Choice.among(
                        WINDOWS,
                        window,
                        years -> years + " years",
                        years -> Words.link(path, "sex", sex, "window", years)),
                PopulationCharts.heatMap(database.read(() -> analyses.heatMaps(id)), sex, window),
                analysis.map(one -> new PopulationCharts(one, sex).history()).orElse(List.of()),
                charted.stream()
                        .flatMap(part -> database.read(() -> analyses.latest(part)).stream())
                        .flatMap(one -> new PopulationCharts(one, sex).ratios().stream())
                        .toList(),
                Pager.of(
                        new Page<>(charted, partsPage, PARTS_CHARTED, measured.size()),
                        page -> Words.link(path, "sex", sex, "parts", page) + "#ratios"),
                releases(revisions.items()),
                Pager.of(revisions, page -> Words.link(path, "sex", sex, "page", page) + "#releases")));
    }

    private Listing releases(List<Revision> revisions) {
        Listing listing =
                Listing.of("", "#Revision", "Made", "Release", "Years changed", "#Figures added", "#Replaced");
        for (Revision revision : revisions) {
            Release release = releases.get(revision.release());
            String what = (revision.withdrawal() ? "Withdrawal of " : "") + release.release() + " from "
                    + release.source() + ", dated " + LocalDate.ofInstant(release.released(), ZoneOffset.UTC);
            listing.add(
                    revision.revision(),
                    Words.moment(revision.made()),
                    what,
                    Years.describe(revision.years()),
                    Words.number((double) revision.added(), 0),
                    Words.number((double) revision.replaced(), 0));
        }
        return listing;
    }
}
