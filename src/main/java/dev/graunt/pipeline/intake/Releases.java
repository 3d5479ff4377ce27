package dev.graunt.pipeline.intake;

import dev.graunt.platform.RefusedException;
import dev.graunt.platform.audit.AuditTrail;
import dev.graunt.platform.audit.Statement;
import dev.graunt.platform.database.Database;
import dev.graunt.platform.database.Page;
import dev.graunt.platform.kafka.BadEventException;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Files each event under its release, and has the populations revised once the release is whole. */
@ApplicationScoped
public class Releases {
    /** The digest under an event's id, and the number of its release, where the database has them already. */
    private record Stored(@Nullable String digest, @Nullable Long release) {}

    private final Database database;
    private final EntityManager entities;
    private final Reports reports;
    private final Reviser reviser;
    private final AuditTrail audit;
    private final ReleaseLog log;

    Releases(
            Database database,
            EntityManager entities,
            Reports reports,
            Reviser reviser,
            AuditTrail audit,
            ReleaseLog log) {
        this.reports = reports;
        this.log = log;
        this.audit = audit;
        this.database = database;
        this.entities = entities;
        this.reviser = reviser;
    }

    /** Stores a report, unless it was stored before. */
    void record(ExperienceReport report) {
        database.change(() -> {
            lock(List.of(report));
            store(report);
        });
    }

    /** Stores all or none. These take their locks in no set order, so they give up before they can cause a deadlock. */
    void recordTogether(List<ExperienceReport> reports) {
        database.change(() -> {
            entities.createNativeQuery("set local lock_timeout = '50ms'").executeUpdate();
            lock(reports);
            reports.forEach(report -> {
                store(report);
                entities.flush();
                entities.clear();
            });
        });
    }

    /**
     * Reports may come by any partition and on any instance, so locks in the database keep order: the event, then
     * its release, then its populations by name.
     */
    private void lock(List<ExperienceReport> reports) {
        database.lockAll(reports.stream()
                .flatMap(report -> Stream.of(
                        List.of("event", report.source(), report.id()),
                        List.of("release", report.source(), report.part().id())))
                .toList());
    }

    private void store(ExperienceReport report) {
        String digest = report.digest();
        Stored stored = stored(report);
        if (isDuplicate(report, digest, stored.digest())) {
            return;
        }
        ReleaseRow known = stored.release() == null ? null : announced(stored.release(), report.part());
        ReleaseRow release = known == null ? new ReleaseRow(report) : known;
        entities.persist(release);
        ReportRow row = new ReportRow(report, digest, release);
        entities.persist(row);
        report.series().forEach(series -> entities.persist(new ReportedSeriesRow(row, series)));
        log.note(
                release.id,
                "intake: part " + row.part + " of " + release.parts + " of " + release.name + " from " + release.source
                        + " is stored");
        if (known != null) {
            join(release, row);
        } else if (release.isWhole()) {
            Optional<Revision> made = reviser.revise(Contribution.of(report, row.id), release);
            received(view(
                    entities.find(ReleaseRow.class, release.id), made.stream().toList()));
        }
    }

    /** Counts a further event of a release. */
    private void join(ReleaseRow release, ReportRow row) {
        boolean wasSettled = release.isWhole() && !row.released.isAfter(release.released);
        if (row.released.isAfter(release.released)) {
            release.released = row.released;
        }
        release.partsReceived = entities.createQuery(
                        "select count(distinct part) from ReportRow where release = ?1", Long.class)
                .setParameter(1, release)
                .getSingleResult()
                .intValue();
        if (release.isWhole() && release.withdrawnAt == null) {
            // A late event adds only its own figures, unless it moves the date of the whole release.
            received(revise(release, wasSettled ? row : null));
        }
    }

    private void received(Release release) {
        audit.add(release.source(), "release.received", "release/" + release.release(), release.id(), release);
    }

    /** Takes a release back. Its figures stay stored, and those that it had replaced count again. */
    public Release withdraw(long number, Statement why) {
        Release found = get(number);
        return database.write(() -> {
            database.lock("release", found.source(), found.id());
            ReleaseRow release = entities.find(ReleaseRow.class, number);
            if (release.withdrawnAt != null) {
                throw RefusedException.conflict(
                        "release " + number + " was already withdrawn by " + release.withdrawnBy);
            }
            release.withdrawnAt = Database.now();
            release.withdrawnBy = why.by();
            release.withdrawalReason = why.reason();
            Release withdrawn = release.isWhole() ? revise(release, null) : view(release);
            audit.add(why.by(), "release.withdrawn", "release/" + number, why.reason(), withdrawn);
            return withdrawn;
        });
    }

    private Release revise(ReleaseRow release, @Nullable ReportRow only) {
        touchedYears(release, only)
                .forEach((population, years) ->
                        reviser.revise(reports.contribution(release.id, population, years), release));
        // Revising may empty the persistence context.
        return view(entities.find(ReleaseRow.class, release.id));
    }

    private Stored stored(ExperienceReport report) {
        String sql = """
                select (select digest from report where source = ? and event_id = ?),
                    (select id from release where source = ? and name = ? and declared = ?)""";
        return database.select(
                        sql,
                        row -> new Stored(row.getString(1), row.getObject(2, Long.class)),
                        report.source(),
                        report.id(),
                        report.source(),
                        report.part().id(),
                        report.release() != null)
                .get(0);
    }

    private static boolean isDuplicate(ExperienceReport report, String digest, @Nullable String stored) {
        if (stored != null && !stored.equals(digest)) {
            throw new BadEventException("id: '" + report.id() + "' of " + report.source()
                    + " was already used for other contents; send a correction under a new id");
        }
        return stored != null;
    }

    private ReleaseRow announced(long number, ExperienceReport.Part part) {
        ReleaseRow release = entities.find(ReleaseRow.class, number);
        if (release.parts != part.parts()) {
            throw new BadEventException("data.release.parts: is " + part.parts() + ", but release '" + part.id()
                    + "' was announced with " + release.parts);
        }
        return release;
    }

    private SortedMap<String, List<Integer>> touchedYears(ReleaseRow release, @Nullable ReportRow only) {
        record Touched(String population, int year) {}
        return entities.createQuery("""
                        select distinct s.population, s.series.year from ReportedSeriesRow s
                        where s.report.release = :release and (:only = 0 or s.report.id = :only)
                        order by s.series.year""", Touched.class)
                .setParameter("release", release)
                .setParameter("only", only == null ? 0 : only.id)
                .getResultStream()
                .collect(Collectors.groupingBy(
                        Touched::population, TreeMap::new, Collectors.mapping(Touched::year, Collectors.toList())));
    }

    /** Newest first; each filter applies if it is given. */
    public Page<Release> list(@Nullable String source, @Nullable String id, Page.Request page) {
        return database.read(() -> page.of(
                entities.createQuery("""
                                from ReleaseRow
                                where (:source is null or source = :source) and (:name is null or name = :name)
                                order by id desc""", ReleaseRow.class)
                        .setParameter("source", source)
                        .setParameter("name", id),
                this::view));
    }

    /** The releases that lack a part, newest first. */
    public Page<Release> waiting(Page.Request page) {
        return database.read(() -> page.of(
                entities.createQuery(
                        "from ReleaseRow where partsReceived < parts and withdrawnAt is null order by id desc",
                        ReleaseRow.class),
                this::view));
    }

    public Release get(long release) {
        return database.read(() -> view(Optional.ofNullable(entities.find(ReleaseRow.class, release))
                .orElseThrow(() -> RefusedException.notFound("there is no release " + release))));
    }

    private Release view(ReleaseRow row) {
        List<Revision> revisions = !row.isWhole()
                ? List.of()
                : entities.createQuery("from RevisionRow where release = ?1 order by id", RevisionRow.class)
                        .setParameter(1, row)
                        .getResultStream()
                        .map(RevisionRow::view)
                        .toList();
        return view(row, revisions);
    }

    private static Release view(ReleaseRow row, List<Revision> revisions) {
        return new Release(
                row.id,
                row.source,
                row.name,
                row.released,
                row.receivedAt,
                row.parts,
                row.partsReceived,
                row.isWhole(),
                row.tooOld,
                revisions,
                row.withdrawal());
    }
}
