package dev.graunt.pipeline.intake;

import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.Series;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.platform.RefusedException;
import dev.graunt.platform.database.Page;
import dev.graunt.platform.database.Recent;
import dev.graunt.trigger.Evidence;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads any revision of any population. Every method runs in the caller's transaction. */
@ApplicationScoped
public class Populations {
    private static final Years ALL_YEARS = new Years(0, 9999);

    /** A population as it stands. */
    public record Population(
            String population, int revision, @Nullable String reference) {}

    /** A release that has been taken back. */
    public record Withdrawn(long release, Release.Withdrawal withdrawal) {}

    private final EntityManager entities;
    private final Recent<RevisionId, Experience> recent = new Recent<>();

    Populations(EntityManager entities) {
        this.entities = entities;
    }

    /** The population's latest revision, and then its reference's, if it has one, both as of one moment. */
    public List<RevisionId> latest(String population) {
        record Latest(int revision, @Nullable String reference, int referenceRevision) {}
        Latest found = entities.createQuery("""
                        select p.revision, p.reference, coalesce(r.revision, 0)
                        from PopulationRow p left join PopulationRow r on r.id = p.reference
                        where p.id = ?1""", Latest.class)
                .setParameter(1, population)
                .getSingleResultOrNull();
        RevisionId own = new RevisionId(population, found == null ? 0 : found.revision());
        String reference = found == null ? null : found.reference();
        return found == null || reference == null
                ? List.of(own)
                : List.of(own, new RevisionId(reference, found.referenceRevision()));
    }

    /** The experience of revisions as {@link #latest} lists them. */
    public Evidence evidence(List<RevisionId> revisions) {
        return evidence(revisions, id -> recent.get(id, () -> experience(id)));
    }

    /** The same, afresh from the database. */
    public Evidence storedEvidence(List<RevisionId> revisions) {
        return evidence(revisions, this::experience);
    }

    private static Evidence evidence(List<RevisionId> revisions, Function<RevisionId, Experience> load) {
        if (revisions.isEmpty()) {
            return Evidence.NONE;
        }
        Experience own = load.apply(revisions.get(0));
        return revisions.size() == 1 ? Evidence.of(own) : new Evidence(own, load.apply(revisions.get(1)));
    }

    public Experience experience(RevisionId id) {
        if (id.revision() == 0) {
            return Experience.none(id.population());
        }
        RevisionRow revision = find(id).orElseThrow(
                        () -> RefusedException.notFound("'" + id.population() + "' has no revision " + id.revision()));
        return new Experience(id.population(), revision.reference, series(id, ALL_YEARS));
    }

    /** The series that stand in a revision. */
    List<Series> series(RevisionId id, Years span) {
        return entities.createQuery("""
                        select series from RevisedSeriesRow
                        where population = :population and series.year between :first and :last
                          and revision <= :revision and replacedIn > :revision""", SeriesColumns.class)
                .setParameter("population", id.population())
                .setParameter("first", span.first())
                .setParameter("last", span.last())
                .setParameter("revision", id.revision())
                .getResultStream()
                .map(SeriesColumns::toSeries)
                .filter(series -> !series.figures().isEmpty())
                .toList();
    }

    /** The one of these revisions that was made last. */
    public Optional<Revision> newestOf(List<RevisionId> revisions) {
        return revisions.stream()
                .flatMap(id -> find(id).stream())
                .map(RevisionRow::view)
                .max(Comparator.comparing(Revision::made));
    }

    private Optional<RevisionRow> find(RevisionId id) {
        return Optional.ofNullable(
                entities.createQuery("from RevisionRow where population = ?1 and number = ?2", RevisionRow.class)
                        .setParameter(1, id.population())
                        .setParameter(2, id.revision())
                        .getSingleResultOrNull());
    }

    /**
     * The releases that counted in a revision, and were withdrawn after a later one.
     *
     * @param lastYear the last year of the revision that matters
     */
    public List<Withdrawn> withdrawnFrom(RevisionId builtOn, int lastYear, int afterRevision) {
        return entities
                .createQuery(
                        "from RevisionRow where population = ?1 and withdrawal and number > ?2 order by number",
                        RevisionRow.class)
                .setParameter(1, builtOn.population())
                .setParameter(2, Math.max(builtOn.revision(), afterRevision))
                .getResultList()
                .stream()
                // A release that only repeated another made no revision, but stood in once the other was withdrawn.
                .filter(revision -> firstRevisionBy(revision.release, revision.population)
                        .map(number -> number <= builtOn.revision())
                        .orElseGet(() -> revision.years.stream().anyMatch(year -> year <= lastYear)))
                .map(revision ->
                        new Withdrawn(revision.release.id, Objects.requireNonNull(revision.release.withdrawal())))
                .toList();
    }

    Optional<Integer> firstRevisionBy(ReleaseRow release, String population) {
        return Optional.ofNullable(entities.createQuery(
                        "select min(number) from RevisionRow where release = ?1 and population = ?2 and not withdrawal",
                        Integer.class)
                .setParameter(1, release)
                .setParameter(2, population)
                .getSingleResult());
    }

    /** The population itself, and then those that name it as their reference. */
    public List<String> withSubPopulations(String population) {
        List<String> all = new ArrayList<>(List.of(population));
        all.addAll(entities.createQuery("select id from PopulationRow where reference = ?1 order by id", String.class)
                .setParameter(1, population)
                .getResultList());
        return all;
    }

    public Population get(String population) {
        return view(Optional.ofNullable(entities.find(PopulationRow.class, population))
                .orElseThrow(() -> RefusedException.notFound("there is no population '" + population + "'")));
    }

    public Page<Population> list(Page.Request page) {
        return page.of(entities.createQuery("from PopulationRow order by id", PopulationRow.class), Populations::view);
    }

    /** Those whose id, or whose reference's, holds a text. */
    public Page<Population> search(String text, Page.Request page) {
        return page.of(
                entities.createQuery(
                                "from PopulationRow where id ilike :text escape '!' or "
                                        + "reference ilike :text escape '!' order by id",
                                PopulationRow.class)
                        .setParameter("text", Page.Request.containing(text)),
                Populations::view);
    }

    /** Newest first. */
    public Page<Revision> revisions(String population, Page.Request page) {
        return page.of(
                entities.createQuery("from RevisionRow where population = ?1 order by number desc", RevisionRow.class)
                        .setParameter(1, get(population).population()),
                RevisionRow::view);
    }

    private static Population view(PopulationRow row) {
        return new Population(row.id, row.revision, row.reference);
    }
}
