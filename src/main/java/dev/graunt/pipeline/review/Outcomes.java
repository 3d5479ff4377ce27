package dev.graunt.pipeline.review;

import dev.graunt.pipeline.analysis.Analyses;
import dev.graunt.pipeline.intake.Populations;
import dev.graunt.pipeline.intake.Release;
import dev.graunt.platform.database.Database;
import dev.graunt.platform.outbox.Outbox;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Follows a release or a basis through the stages, by what each has stored. */
@ApplicationScoped
public class Outcomes {
    private final Database database;
    private final EntityManager entities;
    private final Populations populations;
    private final Analyses analyses;
    private final Register register;
    private final Outbox outbox;

    Outcomes(
            Database database,
            EntityManager entities,
            Populations populations,
            Analyses analyses,
            Register register,
            Outbox outbox) {
        this.database = database;
        this.entities = entities;
        this.populations = populations;
        this.analyses = analyses;
        this.register = register;
        this.outbox = outbox;
    }

    public Outcome of(Release release) {
        return database.read(() -> {
            Set<String> touched = new TreeSet<>();
            release.revisions()
                    .forEach(revision -> touched.addAll(populations.withSubPopulations(revision.population())));
            boolean analysed = (release.whole() || release.withdrawal() != null)
                    && touched.stream().map(populations::latest).allMatch(analyses::covers);
            Release.Withdrawal withdrawal = release.withdrawal();
            return outcome(
                    analysed,
                    touched,
                    register.tablesOn(touched),
                    withdrawal == null ? release.received() : withdrawal.at());
        });
    }

    /** What has followed for a table, and for those built on it, since a moment. */
    public Outcome of(String table, Instant since) {
        return database.read(() -> outcome(true, Set.of(), List.of(register.assumption(table).id), since));
    }

    private Outcome outcome(boolean analysed, Set<String> touched, List<String> direct, Instant since) {
        List<String> tables = new ArrayList<>(direct);
        for (int i = 0; i < tables.size(); i++) {
            register.tablesBuiltOn(tables.get(i)).stream()
                    .filter(table -> !tables.contains(table))
                    .forEach(tables::add);
        }
        List<AssumptionRow> assumptions =
                tables.stream().map(register::assumption).toList();
        List<TableVersion> published = since(TableVersionRow.class, "basisId", "publishedAt", tables, since)
                .map(row -> row.view(null))
                .toList();
        boolean settled = analysed
                && assumptions.stream().allMatch(row -> row.isUpToDateWith(register.inputsOf(row)))
                && outbox.hasSentAll(Stream.of(
                                touched.stream(),
                                tables.stream(),
                                published.stream().map(TableVersion::table))
                        .flatMap(keys -> keys)
                        .toList());
        return new Outcome(
                settled,
                assumptions.stream().map(register::status).toList(),
                since(ReviewRow.class, "tableId", "openedAt", tables, since)
                        .map(ReviewRow::view)
                        .toList(),
                published);
    }

    private <T> Stream<T> since(Class<T> type, String table, String moment, List<String> tables, Instant since) {
        String query =
                "from " + type.getSimpleName() + " where " + table + " in ?1 and " + moment + " >= ?2 order by id";
        return entities
                .createQuery(query, type)
                .setParameter(1, tables)
                .setParameter(2, since)
                .getResultList()
                .stream();
    }
}
