package dev.graunt.pipeline.review;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.graunt.actuarial.projection.MortalityTable;
import dev.graunt.actuarial.valuation.Headline;
import dev.graunt.format.table.Export;
import dev.graunt.format.table.RateGrid;
import dev.graunt.format.table.TableCsv;
import dev.graunt.platform.kafka.Topic;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A published table, which never changes. With its rates, it is the data of {@code graunt.table.published.v1}.
 *
 * @param supersedes the version before; null for the first
 * @param variantOf for a variant, the version of the main table that it goes with
 * @param effective the day from which it is in effect, which may lie before or after its publication
 * @param sha256 the hash of the long CSV
 * @param notes what its method has to tell
 * @param rates left out of lists
 */
public record TableVersion(
        String table,
        int version,
        @Nullable Integer supersedes,
        Lineage.@Nullable TableRef variantOf,
        LocalDate effective,
        Instant published,
        String sha256,
        Reason reason,
        Lineage lineage,
        Headline headline,
        List<String> notes,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable RateGrid rates) {

    /** The type of the event that carries a version. */
    public static final String EVENT_TYPE = "graunt.table.published.v1";

    /** Keyed by table id and kept for good, so that a new subscriber needs nothing but Kafka. */
    public static final Topic TOPIC = Topic.keptForGood("graunt.tables.v1");

    /** Why it was published. A first table has no review and no approver. */
    public record Reason(
            @Nullable Long review,
            List<String> triggers,
            @Nullable String approver,
            String text) {}

    /**
     * The table itself, checked against its hash.
     *
     * @throws IllegalArgumentException if the rates are absent, broken, or not those that were published
     */
    public MortalityTable checkedTable() {
        if (rates == null) {
            throw new IllegalArgumentException(table + " version " + version + " has no rates");
        }
        MortalityTable read = rates.toTable();
        if (!TableCsv.sha256(read).equals(sha256)) {
            throw new IllegalArgumentException(table + " version " + version + " does not match its hash");
        }
        return read;
    }

    /** What a saved copy says of where it came from. */
    public List<Export.Fact> facts() {
        List<Export.Fact> facts = new ArrayList<>();
        BiConsumer<String, @Nullable Object> add = (label, value) ->
                Optional.ofNullable(value).ifPresent(known -> facts.add(new Export.Fact(label, known.toString())));
        add.accept("Effective", effective);
        add.accept("Published", published);
        add.accept("Supersedes version", supersedes);
        add.accept("Basis version", lineage.basisVersion());
        lineage.revisions().forEach(one -> add.accept("Experience", one.population() + " revision " + one.revision()));
        Optional.ofNullable(lineage.referenceTable())
                .ifPresent(other -> add.accept("Reference table", other.table() + " version " + other.version()));
        add.accept("Engine version", lineage.engineVersion());
        add.accept("Review", reason.review());
        add.accept("Approved by", reason.approver());
        add.accept("Reason", reason.text());
        notes.forEach(note -> add.accept("Note", note));
        return facts;
    }
}
