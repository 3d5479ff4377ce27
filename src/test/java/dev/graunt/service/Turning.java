package dev.graunt.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.Made;
import dev.graunt.actuarial.experience.Experience;

/** A made-up population whose mortality falls 1% a year through 2010, and 5% a year after. */
final class Turning {
    private static final Made.Surface RATES = (age, year) ->
            Made.improving(0.01).at(age, Math.min(year, 2010)) * Math.pow(0.95, Math.max(0, year - 2010));

    private Turning() {}

    static Experience population(String id, String years) {
        return Made.experience(id, null, years, 1e5, RATES);
    }

    static Experience subPopulation(String id, String reference, String years, double ratio) {
        return Made.experience(id, reference, years, 1e4, (age, year) -> ratio * RATES.at(age, year));
    }

    /** A basis of the same id, whose one trigger fires on 2012 for a table set on 2010. */
    static String basis(String id) {
        return """
                id: %1$s
                population: %1$s
                horizon: 60
                base: {method: experience, years: 3}
                improvement: {method: convergence, initial: {window: 10}, ultimate: {after: 20, rates: 1%%}}
                triggers: [{kind: actual-to-expected}]
                """.formatted(id);
    }

    /** Publishes the first table, on the data through 2010. */
    static void start(Server server, String id, String moreBasis) {
        server.ingest(population(id, "2000-2010"));
        assertThat(server.apply(basis(id) + moreBasis).succeeded().out()).contains(id + " version 1 published");
    }

    /** The same years again, with every rate multiplied. */
    static Experience restated(String id, String years, double factor) {
        return Made.experience(id, null, years, 1e5, (age, year) -> factor * RATES.at(age, year));
    }
}
