package dev.graunt.pipeline.intake;

import dev.graunt.actuarial.experience.Replacement;
import dev.graunt.actuarial.experience.Series;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.platform.database.Database;
import dev.graunt.platform.outbox.Outbox;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Works out a population's current series, and makes a revision if any differs. They follow from the ranks of all whole
 * releases that have not been withdrawn, so the order in which those came cannot matter. The usual release outranks all
 * before it, and is then laid on top of the series that stand, which gives the same.
 */
@ApplicationScoped
class Reviser {
    /** Bounds the memory that centuries of data, each reported many times, can take. */
    private static final int YEARS_AT_ONCE = 25;

    private final Database database;
    private final EntityManager entities;
    private final Populations populations;
    private final Reports reports;
    private final Outbox outbox;
    private final ReleaseLog log;

    Reviser(
            Database database,
            EntityManager entities,
            Populations populations,
            Reports reports,
            Outbox outbox,
            ReleaseLog log) {
        this.database = database;
        this.entities = entities;
        this.populations = populations;
        this.reports = reports;
        this.outbox = outbox;
        this.log = log;
    }

    /** Works in the caller's transaction, and may empty its persistence context. */
    Optional<Revision> revise(Contribution contribution, ReleaseRow cause) {
        String population = contribution.population();
        List<Integer> years = contribution.years();
        database.lock("population", population);
        PopulationRow before = row(population);
        List<Reports.Part> parts = contribution.parts();
        boolean isWithdrawal = cause.withdrawnAt != null;
        boolean isOnTop = !isWithdrawal
                && before.isOutrankedBy(
                        cause.released, parts.get(parts.size() - 1).time());
        RevisionId next = new RevisionId(population, before.revision + 1);
        Changes changes = new Changes();
        int tooOld = 0;
        for (int from = 0; from < years.size(); from += YEARS_AT_ONCE) {
            if (from > 0) {
                entities.flush();
                entities.clear();
            }
            Years span = new Years(years.get(from), years.get(Math.min(years.size(), from + YEARS_AT_ONCE) - 1));
            tooOld += reviseSpan(
                    next, span, isWithdrawal ? List.of() : contribution.series().apply(span), isOnTop, changes);
        }
        ReleaseRow release = entities.find(ReleaseRow.class, cause.id);
        release.tooOld += tooOld;
        PopulationRow row = row(population);
        row.count(release.released, parts.get(0).time());
        String reference = isOnTop
                ? parts.stream()
                        .flatMap(part -> Stream.ofNullable(part.reference()))
                        .findFirst()
                        .orElse(row.reference)
                : reports.newestReference(population);
        // A table may stand on a withdrawn release even where later ones have since replaced all of its figures.
        boolean undoesRevision =
                isWithdrawal && populations.firstRevisionBy(release, population).isPresent();
        if (changes.years().isEmpty() && Objects.equals(reference, row.reference) && !undoesRevision) {
            log.note(release.id, "intake: it changes nothing in " + population);
            return Optional.empty();
        }
        row.revision = next.revision();
        row.reference = reference;
        entities.persist(row);
        RevisionRow revision = new RevisionRow(row, release, changes);
        entities.persist(revision);
        outbox.add(IntakeStage.REVISIONS, population, RevisionEvents.of(revision));
        log.note(release.id, "intake: revision " + row.revision + " of " + population + " is made");
        return Optional.of(revision.view());
    }

    private PopulationRow row(String population) {
        return Objects.requireNonNullElseGet(
                entities.find(PopulationRow.class, population), () -> new PopulationRow(population));
    }

    /** Stores the series that changed, and returns the number of the release's figures that were too old to count. */
    private int reviseSpan(RevisionId next, Years span, List<Series> ofRelease, boolean isOnTop, Changes changes) {
        Map<SeriesKey, Series> before = new HashMap<>();
        Map<SeriesKey, Long> rowIds = new HashMap<>();
        for (RevisedSeriesRow row : standing(next.population(), span)) {
            Series series = row.series.toSeries();
            before.put(series.key(), series);
            rowIds.put(series.key(), row.id);
            entities.detach(row);
        }
        Map<SeriesKey, Series> after = (isOnTop ? onTopOf(before, ofRelease) : Optional.<Map<SeriesKey, Series>>empty())
                .orElseGet(() -> afresh(before, reports.all(next.population(), span)));
        List<Series> changed = after.values().stream()
                .filter(series -> changes.count(before.get(series.key()), series))
                .toList();
        retire(
                changed.stream()
                        .flatMap(series -> Stream.ofNullable(rowIds.get(series.key())))
                        .toList(),
                next);
        changed.stream()
                .filter(series -> !series.figures().isEmpty())
                .forEach(series -> entities.persist(new RevisedSeriesRow(next, series)));
        return ofRelease.stream()
                .mapToInt(series -> Changes.lacking(series, Objects.requireNonNull(after.get(series.key()))))
                .sum();
    }

    private List<RevisedSeriesRow> standing(String population, Years span) {
        return entities.createQuery(
                        "from RevisedSeriesRow where population = ?1 and replacedIn = ?2 and series.year"
                                + " between ?3 and ?4",
                        RevisedSeriesRow.class)
                .setParameter(1, population)
                .setParameter(2, RevisedSeriesRow.NEVER)
                .setParameter(3, span.first())
                .setParameter(4, span.last())
                .getResultList();
    }

    private void retire(List<Long> rowIds, RevisionId next) {
        if (!rowIds.isEmpty()) {
            entities.createNativeQuery("update revised_series set replaced_in = ?1 where id = any(?2)")
                    .setParameter(1, next.revision())
                    .setParameter(2, rowIds.toArray(Long[]::new))
                    .executeUpdate();
        }
    }

    /** Empty if any series needs the reports behind it. */
    private static Optional<Map<SeriesKey, Series>> onTopOf(Map<SeriesKey, Series> before, List<Series> newestFirst) {
        Map<SeriesKey, Series> after = new TreeMap<>();
        Map<SeriesKey, List<Series>> byKey = byKey(newestFirst);
        byKey.forEach((key, reported) -> Replacement.onTopOf(before.getOrDefault(key, none(key)), reported)
                .ifPresent(series -> after.put(key, series)));
        return after.size() == byKey.size() ? Optional.of(after) : Optional.empty();
    }

    private static Map<SeriesKey, Series> afresh(Map<SeriesKey, Series> before, List<Series> newestFirst) {
        Map<SeriesKey, Series> after = new TreeMap<>();
        // A series whose only reports were withdrawn ends in an empty one.
        before.keySet().forEach(key -> after.put(key, none(key)));
        byKey(newestFirst).forEach((key, reported) -> after.put(key, Replacement.current(reported)));
        return after;
    }

    private static Map<SeriesKey, List<Series>> byKey(List<Series> series) {
        return series.stream().collect(Collectors.groupingBy(Series::key));
    }

    private static Series none(SeriesKey key) {
        return new Series(key, List.of(), false);
    }
}
