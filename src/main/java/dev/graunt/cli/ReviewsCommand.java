package dev.graunt.cli;

import com.fasterxml.jackson.core.type.TypeReference;
import dev.graunt.format.Json;
import dev.graunt.pipeline.review.Review;
import dev.graunt.platform.audit.Statement;
import dev.graunt.platform.database.Page;
import dev.graunt.web.ReviewsResource;
import java.time.LocalDate;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Lists, shows, requests and decides reviews. */
@Command(name = "reviews", description = "Lists, shows, opens and decides reviews.")
final class ReviewsCommand {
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
            case CSV -> new ReviewReport(review, terminal).findings().write(terminal.out(), Rows.Format.CSV);
            case TABLE -> new ReviewReport(review, terminal).show();
        }
    }

    @Command(name = "open", description = "Opens a review of a table, with a candidate from the latest data.")
    void open(
            @Parameters(paramLabel = "TABLE", description = "The table's id.") String table,
            @Option(
                            names = "--restore",
                            paramLabel = "VERSION",
                            description = "Makes this earlier version the candidate, to go back to it.")
                    @Nullable
                    Integer restore,
            @Mixin Grounds grounds,
            @Mixin ServerOptions server,
            @Mixin Terminal terminal) {
        Statement why = grounds.statement();
        byte[] request = Json.bytes(new ReviewsResource.ReviewRequest(table, why.by(), why.reason(), restore));
        Story.review(server.api().post("reviews", request, Review.class)).forEach(terminal::say);
    }

    @Command(name = "approve", description = "Approves an open review, which publishes its candidate.")
    void approve(
            @Parameters(paramLabel = "ID", description = "The review's number.") long id,
            @Option(
                            names = "--effective",
                            paramLabel = "DATE",
                            description = "The day from which it is in effect (default: today).")
                    @Nullable
                    LocalDate effective,
            @Mixin Grounds grounds,
            @Mixin ServerOptions server,
            @Mixin Terminal terminal) {
        tell(new Pipeline(server.api()).approve(id, grounds.statement(), effective), terminal);
    }

    @Command(name = "reject", description = "Decides on no change: the table in force stays.")
    void reject(
            @Parameters(paramLabel = "ID", description = "The review's number.") long id,
            @Mixin Grounds grounds,
            @Mixin ServerOptions server,
            @Mixin Terminal terminal) {
        tell(new Pipeline(server.api()).reject(id, grounds.statement()), terminal);
    }

    private static void tell(Review review, Terminal terminal) {
        Review.Decision decision = Objects.requireNonNull(review.decision());
        String from = ", effective " + decision.effective();
        String outcome = decision.published() != null
                ? decision.published() + " published" + from + ", sha256 "
                        + review.candidate().sha256()
                : review.inForce() + " stays in force"
                        + (decision.effective() == null ? "" : "; its variants are published" + from);
        terminal.say(
                "review " + review.review() + " " + review.status() + ": " + review.table() + " version " + outcome);
    }
}
