package dev.graunt.pipeline.review;

import dev.graunt.pipeline.analysis.AnalysisStage;
import dev.graunt.platform.PipelineConfig;
import dev.graunt.platform.consumer.Stage;
import dev.graunt.platform.consumer.Step;
import dev.graunt.platform.database.Database;
import dev.graunt.platform.kafka.BadEventException;
import dev.graunt.platform.kafka.Envelopes;
import dev.graunt.platform.kafka.Topic;
import io.cloudevents.CloudEvent;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** Consumes whatever can call a table into question: a new analysis, a new basis, or a new version of a table. */
@ApplicationScoped
public class ReviewStage implements Stage {
    static final String NAME = "review";
    static final String SOURCE = "urn:graunt:review";

    private final Database database;
    private final Register register;
    private final Agenda agenda;
    private final LostVersions lost;
    private final int builders;

    ReviewStage(Database database, Register register, Agenda agenda, LostVersions lost, PipelineConfig config) {
        this.database = database;
        this.register = register;
        this.agenda = agenda;
        this.lost = lost;
        this.builders = Math.max(1, config.builders());
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public List<Topic> inputs() {
        return List.of(AnalysisStage.ANALYSES, Bases.TOPIC, TableVersion.TOPIC);
    }

    @Override
    public List<Topic> outputs() {
        return List.of(Docket.TOPIC, TableVersion.TOPIC);
    }

    @Override
    public void prepare() {
        lost.survey();
    }

    @Override
    public void handle(CloudEvent event) {
        if (lost.noteIfLost(event)) {
            throw new BadEventException("subscribers have a version of '" + Envelopes.text(event, "table")
                    + "' that this database did not publish; either it was restored to an earlier"
                    + " moment, or someone else writes to the topic");
        }
        database.change(() -> agenda.add(tablesTouchedBy(event)));
    }

    private List<String> tablesTouchedBy(CloudEvent event) {
        if (event.getType().equals(AnalysisStage.COMPLETED)) {
            return register.tablesOn(List.of(Envelopes.text(event, "population")));
        }
        String table = Envelopes.text(event, "table");
        return Stream.concat(Stream.of(table), register.tablesBuiltOn(table).stream())
                .toList();
    }

    @Override
    public List<Step> chores() {
        return Collections.nCopies(builders, agenda);
    }

    @Override
    public long backlog() {
        return agenda.size();
    }
}
