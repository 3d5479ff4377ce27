package dev.graunt.cli;

import com.fasterxml.jackson.core.type.TypeReference;
import dev.graunt.actuarial.valuation.Headline;
import dev.graunt.format.InputException;
import dev.graunt.format.Json;
import dev.graunt.pipeline.review.Lineage;
import dev.graunt.pipeline.review.Review;
import dev.graunt.pipeline.review.Statement;
import dev.graunt.platform.database.Page;
import dev.graunt.trigger.Finding;
import dev.graunt.web.ReviewsResource;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Lists, shows, requests and decides reviews. */
@Command(name = "reviews", description = "Lists, shows, opens and decides reviews.")
final class ReviewsCommand {
    /** Who speaks, and why. */
    static final class Grounds {
        @Option(names = "--reason", required = true, paramLabel = "TEXT", description = "Why; it is kept for good.")
        private String reason;

        @Mixin
        private Person person;

        Statement statement() {
            return InputException.at("--reason and --by", () -> new Statement(person.name, reason));
        }
    }

    @Command(name = "list", description = "Lists reviews, oldest first.")
    void list(
            @Option(names = "--table", paramLabel = "ID", description = "Only this table's.") @Nullable String table,
            @Option(
                            names = "--status",
                            paramLabel = "STATUS",
                            description = "Only the open, approved, rejected or superseded.")
                    Review.@Nullable Status status,
            @Mixin ServerOptions server,
            @Mixin Rows.Choice output,
            @Mixin Terminal terminal) {
        String filters =
                (table == null ? "" : "&table=" + Api.encode(table)) + (status == null ? "" : "&status=" + status);
        Rows rows = new Rows("review,table,status,triggers,impact").inPercent("impact");
        for (Review review :
                server.api().all("reviews" + filters.replaceFirst("&", "?"), new TypeReference<Page<Review>>() {})) {
            rows.add(review.review(), review.table(), review.status(), review.triggers(), review.impact());
        }
        rows.write(terminal.out(), output.format);
    }

    @Command(name = "show", description = "Shows a review's evidence, and what its candidate would change.")
    void show(
            @Parameters(paramLabel = "ID", description = "The review's number.") long id,
            @Mixin ServerOptions server,
            @Mixin Rows.Choice output,
            @Mixin Terminal terminal) {
        Review review = server.api().get("reviews/" + id, Review.class);
        switch (output.format) {
            case JSON -> terminal.out().println(Json.pretty(review));
            case CSV -> findings(review).write(terminal.out(), Rows.Format.CSV);
            case TABLE -> showInFull(review, terminal);
        }
    }

    @Command(name = "open", description = "Opens a review of a table, with a candidate from the latest data.")
    void open(
            @Parameters(paramLabel = "TABLE", description = "The table's id.") String table,
            @Mixin Grounds grounds,
            @Mixin ServerOptions server,
            @Mixin Terminal terminal) {
        Statement why = grounds.statement();
        byte[] request = Json.bytes(new ReviewsResource.ReviewRequest(table, why.by(), why.reason()));
        Story.review(server.api().post("reviews", request, Review.class)).forEach(terminal::say);
    }

    @Command(name = "approve", description = "Approves an open review, which publishes its candidate.")
    void approve(
            @Parameters(paramLabel = "ID", description = "The review's number.") long id,
            @Mixin Grounds grounds,
            @Mixin ServerOptions server,
            @Mixin Terminal terminal) {
        tell(new Pipeline(server.api()).decide(id, "approve", grounds.statement()), terminal);
    }

    @Command(name = "reject", description = "Rejects an open review; the table in force stays.")
    void reject(
            @Parameters(paramLabel = "ID", description = "The review's number.") long id,
            @Mixin Grounds grounds,
            @Mixin ServerOptions server,
            @Mixin Terminal terminal) {
        tell(new Pipeline(server.api()).decide(id, "reject", grounds.statement()), terminal);
    }

    private static void tell(Review review, Terminal terminal) {
        Integer published = Objects.requireNonNull(review.decision()).published();
        terminal.say("review " + review.review() + " " + review.status() + ": " + review.table() + " version "
                + (published == null
                        ? review.inForce() + " stays in force"
                        : published + " published, sha256 " + review.candidate().sha256()));
    }

    private static void showInFull(Review review, Terminal terminal) {
        Story.review(review).forEach(terminal::say);
        if (review.supersededBy() != null) {
            terminal.say("  review " + review.supersededBy() + " took its place");
        }
        if (!review.findings().isEmpty()) {
            terminal.say("");
            findings(review).write(terminal.out(), Rows.Format.TABLE);
        }
        Headline headline = review.candidate().headline();
        terminal.say("");
        terminal.say("Life expectancies, and the annuity at " + Story.percent(headline.interest()) + ", in "
                + headline.year() + ":");
        Rows values = new Rows("measure,sex,age,version " + review.inForce() + ",candidate,change");
        for (Headline.Value value : headline.values()) {
            values.add(
                    value.measure(),
                    value.sex(),
                    value.age(),
                    rounded(value.previous()),
                    rounded(value.value()),
                    rounded(value.change()));
        }
        values.write(terminal.out(), Rows.Format.TABLE);
        Lineage lineage = review.candidate().lineage();
        terminal.say("");
        terminal.say("Candidate " + review.candidate().sha256());
        terminal.say("from basis version " + lineage.basisVersion() + " and "
                + Story.list(lineage.revisions().stream()
                        .map(one -> one.population() + " revision " + one.revision())
                        .toList()));
    }

    private static @Nullable BigDecimal rounded(@Nullable Double value) {
        return value == null ? null : BigDecimal.valueOf(value).setScale(3, RoundingMode.HALF_EVEN);
    }

    private static Rows findings(Review review) {
        Rows rows = new Rows("trigger,sex,ages,years,observed,expected,gap,error,threshold,fired")
                .inPercent("gap", "error", "threshold");
        for (Finding finding : review.findings()) {
            rows.add(
                    finding.trigger(),
                    finding.sex(),
                    finding.ages(),
                    finding.years(),
                    finding.observed(),
                    finding.expected(),
                    finding.gap(),
                    finding.error(),
                    finding.threshold(),
                    finding.fired());
        }
        return rows;
    }
}
