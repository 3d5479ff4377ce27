package dev.graunt.pipeline.review;

import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.actuarial.simulation.Scenarios;
import dev.graunt.actuarial.valuation.Headline;
import dev.graunt.actuarial.valuation.Spread;
import dev.graunt.basis.Engine;
import dev.graunt.platform.RefusedException;
import dev.graunt.platform.database.Database;
import jakarta.enterprise.context.ApplicationScoped;

/** Gives valuation services the scenarios of a version. They are not stored, but drawn again from its lineage. */
@ApplicationScoped
public class ScenarioTables {
    private final Database database;
    private final Register register;
    private final Archive archive;

    ScenarioTables(Database database, Register register, Archive archive) {
        this.database = database;
        this.register = register;
        this.archive = archive;
    }

    /** Always the same table. */
    public MortalityTable get(String table, int version, int scenario) {
        Scenarios scenarios = of(table, version);
        if (scenario < 1 || scenario > scenarios.count()) {
            throw RefusedException.notFound(table + " version " + version + " has scenarios 1 to " + scenarios.count());
        }
        return scenarios.table(scenario);
    }

    /** A version's scenarios. A later engine that no longer gives the published percentiles refuses. */
    public Scenarios of(String table, int version) {
        return database.read(() -> {
            TableVersionRow row = register.version(table, version);
            Headline headline = row.content.readHeadline();
            Spread published = headline.uncertainty();
            String name = table + " version " + version;
            if (published == null) {
                throw RefusedException.notFound(name + " has no scenarios; its basis stated no 'uncertainty'");
            }
            Lineage lineage = row.content.readLineage();
            Scenarios scenarios = archive.recipe(row.basisId, lineage)
                    .scenarios(archive.built(row.content), row.variant().orElse(null));
            if (lineage.engineVersion() != Engine.VERSION
                    && !scenarios.around(headline, published.method()).equals(headline)) {
                throw RefusedException.conflict(
                        "only engine " + lineage.engineVersion() + " draws the scenarios of " + name);
            }
            return scenarios;
        });
    }
}
