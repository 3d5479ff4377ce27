package dev.graunt.pipeline.review;

import dev.graunt.actuarial.valuation.Headline;
import dev.graunt.format.Json;
import dev.graunt.format.table.TableCsv;
import dev.graunt.trigger.BuiltTable;
import dev.graunt.trigger.Provenance;
import jakarta.persistence.Embeddable;

/** A built table as a review and a version both store it: its hash, and the rest as JSON. */
@Embeddable
record TableColumns(String sha256, String lineage, String provenance, String headline) {
    static TableColumns of(BuiltTable built, Lineage lineage, Headline headline) {
        return new TableColumns(
                TableCsv.sha256(built.table()),
                Json.write(lineage),
                Json.write(built.provenance()),
                Json.write(headline));
    }

    Lineage readLineage() {
        return Json.read("a stored lineage", lineage, Lineage.class);
    }

    Provenance readProvenance() {
        return Json.read("a stored provenance", provenance, Provenance.class);
    }

    Headline readHeadline() {
        return Json.read("a stored headline", headline, Headline.class);
    }
}
