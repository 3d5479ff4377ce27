package dev.graunt.pipeline.analysis;

import dev.graunt.format.Json;
import dev.graunt.pipeline.intake.IntakeStage;
import dev.graunt.pipeline.intake.Populations;
import dev.graunt.pipeline.intake.ReleaseLog;
import dev.graunt.pipeline.intake.RevisionId;
import dev.graunt.platform.Causes;
import dev.graunt.platform.consumer.Stage;
import dev.graunt.platform.database.Database;
import dev.graunt.platform.kafka.Envelopes;
import dev.graunt.platform.kafka.Topic;
import dev.graunt.platform.outbox.Outbox;
import dev.graunt.trigger.Evidence;
import io.cloudevents.CloudEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import java.util.List;
import org.jboss.logging.Logger;

/**
 * Consumes revisions. It always analyses a population's latest revision, whichever one the event names, so the first
 * event of a burst does the work and the rest find it done.
 */
@ApplicationScoped
public class AnalysisStage implements Stage {
    /** The topic on which each analysis is published, keyed by population. */
    public static final Topic ANALYSES = Topic.keptForDays("graunt.analyses.v1", 365);

    /** The type of the events on it. */
    public static final String COMPLETED = "graunt.analysis.completed.v1";

    private static final Logger LOG = Logger.getLogger(AnalysisStage.class);

    private final Database database;
    private final EntityManager entities;
    private final Populations populations;
    private final Analyses analyses;
    private final Outbox outbox;
    private final ReleaseLog log;

    AnalysisStage(
            Database database,
            EntityManager entities,
            Populations populations,
            Analyses analyses,
            Outbox outbox,
            ReleaseLog log) {
        this.log = log;
        this.database = database;
        this.entities = entities;
        this.populations = populations;
        this.analyses = analyses;
        this.outbox = outbox;
    }

    @Override
    public String name() {
        return "analysis";
    }

    @Override
    public List<Topic> inputs() {
        return List.of(IntakeStage.REVISIONS);
    }

    @Override
    public List<Topic> outputs() {
        return List.of(ANALYSES);
    }

    @Override
    public void handle(CloudEvent event) {
        String revised = Envelopes.text(event, "population");
        for (String population : database.read(() -> populations.withSubPopulations(revised))) {
            database.change(() -> analyse(population));
        }
    }

    private void analyse(String population) {
        database.lock("analysis", population);
        List<RevisionId> revisions = populations.latest(population);
        if (analyses.covers(revisions)) {
            return;
        }
        Evidence evidence = populations.evidence(revisions);
        AnalysisRow row = new AnalysisRow(revisions);
        row.waiting = evidence.own().waiting().isEmpty()
                ? null
                : Json.write(evidence.own().waiting());
        Analysis analysis = Analysis.empty(revisions);
        try {
            analysis = Analyst.analyse(revisions, evidence);
            row.heatMaps = Json.write(Analyst.heatMaps(evidence.own()));
            row.results = Json.write(analysis);
        } catch (RuntimeException e) {
            // This is pure calculation, so a retry would fail alike, and hold up every population behind this one.
            LOG.errorf(e, "The analysis of %s failed", population);
            row.failure = Causes.summary(e);
        }
        entities.createQuery("delete from AnalysisRow where population = ?1")
                .setParameter(1, population)
                .executeUpdate();
        entities.persist(row);
        outbox.add(ANALYSES, population, AnalysisEvents.of(analysis));
        log.note(revisions, "analysis: revision " + revisions.get(0).revision() + " of " + population + " is analysed");
    }
}
