package dev.graunt.pipeline.review;

import dev.graunt.pipeline.analysis.AnalysisStage;
import dev.graunt.platform.consumer.Stage;
import dev.graunt.platform.database.Database;
import dev.graunt.platform.kafka.Envelopes;
import dev.graunt.platform.kafka.Topic;
import io.cloudevents.CloudEvent;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.ArrayList;
import java.util.List;

/** Consumes whatever can call a table into question: a new analysis, a new basis, or a new version of a table. */
@ApplicationScoped
public class ReviewStage implements Stage {
    static final String NAME = "review";
    static final String SOURCE = "urn:graunt:review";

    private final Database database;
    private final Register register;
    private final Reviewer reviewer;

    ReviewStage(Database database, Register register, Reviewer reviewer) {
        this.database = database;
        this.register = register;
        this.reviewer = reviewer;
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
    public void handle(CloudEvent event) {
        List<String> tables = new ArrayList<>();
        if (event.getType().equals(AnalysisStage.COMPLETED)) {
            String population = Envelopes.text(event, "population");
            tables.addAll(database.read(() -> register.tablesOn(List.of(population))));
        } else {
            String table = Envelopes.text(event, "table");
            tables.add(table);
            tables.addAll(database.read(() -> register.tablesBuiltOn(table)));
        }
        tables.forEach(reviewer::bringUpToDate);
    }
}
