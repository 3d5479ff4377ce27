package dev.graunt.pipeline.review;

import dev.graunt.actuarial.valuation.Headline;
import dev.graunt.basis.review.Edition;
import dev.graunt.format.Json;
import dev.graunt.format.table.TableCsv;
import dev.graunt.trigger.Provenance;
import jakarta.persistence.Embeddable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** A built table as a review and a version both store it: its hash, and the rest as JSON. */
@Embeddable
record TableColumns(String sha256, String lineage, String provenance, String headline, String variants) {
    /** A variant that was built with the table, from the same lineage. */
    record Variant(String name, String sha256, Provenance provenance, Headline headline) {}

    static TableColumns of(
            Edition edition, Lineage lineage, Headline headline, Map<String, Headline> variantHeadlines) {
        List<Variant> variants = new ArrayList<>();
        edition.variants()
                .forEach((name, built) -> variants.add(new Variant(
                        name,
                        TableCsv.sha256(built.table()),
                        built.provenance(),
                        Objects.requireNonNull(variantHeadlines.get(name)))));
        return new TableColumns(
                TableCsv.sha256(edition.main().table()),
                Json.write(lineage),
                Json.write(edition.main().provenance()),
                Json.write(headline),
                Json.write(variants));
    }

    /** One of its variants, as a table of its own. */
    TableColumns of(Variant variant) {
        return new TableColumns(
                variant.sha256(), lineage, Json.write(variant.provenance()), Json.write(variant.headline()), "[]");
    }

    /** The main table's hash, and then each variant's. */
    List<String> hashes() {
        return Stream.concat(Stream.of(sha256), readVariants().stream().map(Variant::sha256))
                .toList();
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

    List<Variant> readVariants() {
        return List.of(Json.read("stored variants", variants, Variant[].class));
    }
}
