package dev.graunt.pipeline.intake;

import dev.graunt.actuarial.experience.Figure;
import dev.graunt.actuarial.experience.Replacement;
import dev.graunt.actuarial.experience.Series;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.format.Json;
import dev.graunt.platform.database.Database;
import dev.graunt.platform.kafka.Envelopes;
import dev.graunt.platform.outbox.Outbox;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Works out a population's current series afresh from all whole releases that have not been withdrawn, and makes a
 * revision if any differs. Since it never starts from the previous result, the order in which the releases came cannot
 * matter.
 */
@ApplicationScoped
class Reviser {
    /** Bounds the memory that centuries of data, each reported many times, can take. */
    private static final int YEARS_AT_ONCE = 10;

    private static final String WHOLE = "r.release.partsReceived = r.release.parts and r.release.withdrawnAt is null";
    private static final String NEWEST_FIRST =
            " order by r.release.released desc, r.eventTime desc, r.source desc, r.eventId desc";

    private record Reported(SeriesColumns series, long release) {}

    private final Database database;
    private final EntityManager entities;
    private final Populations populations;
    private final Outbox outbox;

    Reviser(Database database, EntityManager entities, Populations populations, Outbox outbox) {
        this.database = database;
        this.entities = entities;
        this.populations = populations;
        this.outbox = outbox;
    }

    /** Revises these years, in the caller's transaction, and empties its persistence context. */
    void revise(String population, List<Integer> years, long releaseId) {
        database.lock("population", population);
        RevisionId latest = populations.latest(population).get(0);
        RevisionId next = new RevisionId(population, latest.revision() + 1);
        Changes changes = new Changes();
        int tooOld = 0;
        for (int from = 0; from < years.size(); from += YEARS_AT_ONCE) {
            Years span = new Years(years.get(from), years.get(Math.min(years.size(), from + YEARS_AT_ONCE) - 1));
            Map<SeriesKey, Series> before =
                    populations.series(latest, span).stream().collect(Collectors.toMap(Series::key, series -> series));
            tooOld += reviseSpan(next, span, before, releaseId, changes);
            entities.flush();
            entities.clear();
        }
        ReleaseRow release = entities.find(ReleaseRow.class, releaseId);
        release.tooOld += tooOld;
        PopulationRow row = Objects.requireNonNullElseGet(
                entities.find(PopulationRow.class, population), () -> new PopulationRow(population));
        String reference = newestReference(population);
        // A table may stand on a withdrawn release even where later ones have since replaced all of its figures.
        boolean undoesRevision = release.withdrawnAt != null
                && populations.firstRevisionBy(release, population).isPresent();
        if (changes.years().isEmpty() && Objects.equals(reference, row.reference) && !undoesRevision) {
            return;
        }
        row.revision = next.revision();
        row.reference = reference;
        entities.persist(row);
        RevisionRow revision = new RevisionRow(row, release, changes);
        entities.persist(revision);
        outbox.add(
                IntakeStage.REVISIONS,
                population,
                Envelopes.event(
                        "graunt.experience.revised.v1",
                        "urn:graunt:intake",
                        population + "/" + next.revision(),
                        Json.bytes(revision.view())));
    }

    /** Stores the series that changed, and returns the number of the release's figures that were too old to count. */
    private int reviseSpan(
            RevisionId next, Years span, Map<SeriesKey, Series> before, long releaseId, Changes changes) {
        Map<SeriesKey, List<Series>> reports = new TreeMap<>();
        List<Series> ofRelease = new ArrayList<>();
        for (Reported reported : reported(next.population(), span)) {
            Series series = reported.series().toSeries();
            reports.computeIfAbsent(series.key(), key -> new ArrayList<>()).add(series);
            if (reported.release() == releaseId) {
                ofRelease.add(series);
            }
        }
        // A series whose only reports were withdrawn ends in an empty one.
        before.keySet().forEach(key -> reports.putIfAbsent(key, List.of(new Series(key, List.of(), false))));
        Map<SeriesKey, Set<Figure>> standing = new HashMap<>();
        reports.forEach((key, newestFirst) -> {
            Series current = Replacement.current(newestFirst);
            standing.put(key, Set.copyOf(current.figures()));
            if (changes.count(before.get(key), current)) {
                entities.persist(new RevisedSeriesRow(next, current));
            }
        });
        return ofRelease.stream()
                .mapToInt(series -> (int) series.stated().stream()
                        .filter(figure ->
                                !standing.getOrDefault(series.key(), Set.of()).contains(figure))
                        .count())
                .sum();
    }

    private List<Reported> reported(String population, Years span) {
        return entities.createQuery(
                        "select s.series, r.release.id from ReportedSeriesRow s join s.report r"
                                + " where s.population = ?1 and s.series.year between ?2 and ?3 and " + WHOLE
                                + NEWEST_FIRST,
                        Reported.class)
                .setParameter(1, population)
                .setParameter(2, span.first())
                .setParameter(3, span.last())
                .getResultList();
    }

    /** An event that names no reference leaves the one that stands. */
    private @Nullable String newestReference(String population) {
        return entities.createQuery(
                        "select r.reference from ReportRow r where r.population = ?1 and r.reference is not null and "
                                + WHOLE + NEWEST_FIRST,
                        String.class)
                .setParameter(1, population)
                .setMaxResults(1)
                .getSingleResultOrNull();
    }
}
