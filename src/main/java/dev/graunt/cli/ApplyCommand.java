package dev.graunt.cli;

import dev.graunt.format.basis.BasisSource;
import dev.graunt.pipeline.review.Bases;
import dev.graunt.pipeline.review.Outcome;
import dev.graunt.pipeline.review.TableStatus;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Sends a basis to the service. */
@Command(name = "apply", description = "Sends a basis to the service, as its next version.")
final class ApplyCommand implements Runnable {
    @Parameters(paramLabel = "BASIS", description = "A basis file.")
    private Path basisFile;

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
        // A mistake in the file is worth hearing of even while the service is down.
        BasisSource file = BasisSource.load(basisFile);
        Pipeline pipeline = new Pipeline(server.api());
        Bases.Applied applied = pipeline.apply(file, person.name);
        terminal.say("basis " + applied.table() + " version " + applied.version()
                + (applied.changed() ? " applied" : " already has this text"));
        applied.notes().forEach(terminal::warn);
        if (waiting.wanted) {
            Outcome outcome = pipeline.awaitOutcome(applied.table(), applied.at(), waiting.patience());
            Story.outcome(outcome).forEach(terminal::say);
            if (outcome.tables().get(0).state() == TableStatus.State.FAILED) {
                throw new CommandFailure("the basis is stored, but its table cannot be built");
            }
        }
    }
}
