package dev.graunt.cli;

import com.fasterxml.jackson.core.type.TypeReference;
import dev.graunt.format.InputException;
import dev.graunt.format.Json;
import dev.graunt.pipeline.intake.Release;
import dev.graunt.pipeline.intake.Revision;
import dev.graunt.platform.audit.Statement;
import dev.graunt.platform.database.Page;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Takes a release back. */
@Command(
        name = "withdraw",
        description = "Takes back a release that was a mistake, and opens reviews of the tables built on it.")
final class WithdrawCommand implements Runnable {
    @Parameters(
            paramLabel = "RELEASE",
            description = "Its id, as 'ingest' gave it, or its number in 'releases', as 12 or #12.")
    private String name;

    @Option(names = "--source", paramLabel = "SOURCE", description = "Whose release, where several have that id.")
    private @Nullable String source;

    @Option(names = "--reason", paramLabel = "TEXT", description = "Why; it is kept for good.")
    private String reason = "The release was a mistake.";

    @Mixin
    private Person person;

    @Mixin
    private Waiting waiting;

    @Mixin
    private ServerOptions server;

    @Mixin
    private Terminal terminal;

    @Override
    public void run() {
        Statement why = InputException.at("--reason and --by", () -> new Statement(person.name, reason));
        Api api = server.api();
        Release release = api.post("releases/" + number(api) + "/withdraw", Json.bytes(why), Release.class);
        terminal.say("withdrew release " + release.release() + " (" + release.id() + " of " + release.source() + ")");
        List<Revision> revisions =
                release.revisions().stream().filter(Revision::withdrawal).toList();
        revisions.forEach(revision -> terminal.say(Story.revision(revision)));
        if (revisions.isEmpty()) {
            terminal.say("none of its figures counted, so that makes no revision");
        }
        if (waiting.wanted) {
            Story.outcome(new Pipeline(api).awaitOutcome(release, waiting.patience()))
                    .forEach(terminal::say);
        }
    }

    private long number(Api api) {
        if (name.matches("#\\d{1,18}")) {
            return Long.parseLong(name.substring(1));
        }
        String query = "releases?id=" + Api.encode(name) + (source == null ? "" : "&source=" + Api.encode(source));
        List<Release> named = api.all(query, new TypeReference<Page<Release>>() {});
        boolean mayBeNumber = source == null && name.matches("\\d{1,18}");
        if (named.isEmpty() && mayBeNumber) {
            return Long.parseLong(name);
        }
        if (named.size() == 1 && !mayBeNumber) {
            return named.get(0).release();
        }
        throw new InputException(
                name,
                named.isEmpty()
                        ? "no release has this id; 'graunt releases' lists them"
                        : "may mean more than one release; give its number: "
                                + Story.list(named.stream()
                                        .map(one -> "'#" + one.release() + "' for that of " + one.source())
                                        .toList()));
    }
}
