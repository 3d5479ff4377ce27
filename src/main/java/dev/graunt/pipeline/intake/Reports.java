package dev.graunt.pipeline.intake;

import dev.graunt.actuarial.experience.Series;
import dev.graunt.actuarial.experience.Years;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Looks up what has been reported of a population, highest rank first. In the caller's transaction. */
@ApplicationScoped
class Reports {
    private static final String COUNTS = "r.release.partsReceived = r.release.parts and r.release.withdrawnAt is null";
    private static final String NEWEST_FIRST =
            " order by r.release.released desc, r.eventTime desc, r.source desc, r.eventId desc";

    /** One event of a release. */
    record Part(long id, Instant time, @Nullable String reference) {}

    private record Reported(long report, SeriesColumns series) {}

    private final EntityManager entities;

    Reports(EntityManager entities) {
        this.entities = entities;
    }

    /** What a stored release says of these years. */
    Contribution contribution(long release, String population, List<Integer> years) {
        List<Part> parts = partsOf(release, population);
        return new Contribution(population, years, parts, span -> in(parts, span));
    }

    private List<Part> partsOf(long release, String population) {
        return entities.createQuery(
                        "select r.id, r.eventTime, r.reference from ReportRow r where r.release.id = ?1"
                                + " and r.population = ?2"
                                + NEWEST_FIRST,
                        Part.class)
                .setParameter(1, release)
                .setParameter(2, population)
                .getResultList();
    }

    /** The series of these parts, in their order. */
    private List<Series> in(List<Part> parts, Years span) {
        Map<Long, List<Reported>> byReport = entities.createQuery(
                        "select report.id, series from ReportedSeriesRow where report.id in ?1 and"
                                + " series.year between ?2 and ?3",
                        Reported.class)
                .setParameter(1, parts.stream().map(Part::id).toList())
                .setParameter(2, span.first())
                .setParameter(3, span.last())
                .getResultStream()
                .collect(Collectors.groupingBy(Reported::report));
        return parts.stream()
                .flatMap(part -> byReport.getOrDefault(part.id(), List.of()).stream())
                .map(reported -> reported.series().toSeries())
                .toList();
    }

    /** The series of all whole releases that have not been withdrawn. */
    List<Series> all(String population, Years span) {
        return entities.createQuery(
                        "select s.series from ReportedSeriesRow s join s.report r where s.population = ?1"
                                + " and s.series.year between ?2 and ?3 and "
                                + COUNTS + NEWEST_FIRST,
                        SeriesColumns.class)
                .setParameter(1, population)
                .setParameter(2, span.first())
                .setParameter(3, span.last())
                .getResultStream()
                .map(SeriesColumns::toSeries)
                .toList();
    }

    /** An event that names no reference leaves the one that stands. */
    @Nullable
    String newestReference(String population) {
        return entities.createQuery(
                        "select r.reference from ReportRow r where r.population = ?1 and r.reference is not null and "
                                + COUNTS + NEWEST_FIRST,
                        String.class)
                .setParameter(1, population)
                .setMaxResults(1)
                .getSingleResultOrNull();
    }
}
