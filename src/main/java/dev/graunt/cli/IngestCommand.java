package dev.graunt.cli;

import dev.graunt.actuarial.experience.Experience;
import dev.graunt.format.experience.ExperienceFiles;
import dev.graunt.format.experience.Holding;
import dev.graunt.pipeline.intake.OutgoingRelease;
import dev.graunt.pipeline.intake.Release;
import dev.graunt.pipeline.intake.Revision;
import dev.graunt.pipeline.review.Outcome;
import dev.graunt.web.PopulationsResource;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Sends files to the service as one release. */
@Command(name = "ingest", description = "Sends experience files to the service, as one release.")
final class IngestCommand implements Runnable {
    /** Without --wait: long enough to learn whether figures were replaced, unless intake is behind. */
    private static final Duration GLANCE = Duration.ofSeconds(5);

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "Experience files.")
    private List<Path> files;

    @Option(
            names = "--released",
            paramLabel = "DATE",
            description = "Ranks it against other releases (default: the files' own date, or else now).")
    private @Nullable Instant released;

    @Option(names = "--dry-run", description = "Shows what it understood, and sends nothing.")
    private boolean dryRun;

    @Mixin
    private Reading reading;

    @Mixin
    private Rows.Choice output;

    @Mixin
    private Waiting waiting;

    @Mixin
    private ServerOptions server;

    @Mixin
    private Terminal terminal;

    @Override
    public void run() {
        ExperienceFiles read = reading.files(files, terminal);
        boolean isUnnamed =
                read.populations().stream().anyMatch(one -> one.population().startsWith(ExperienceFiles.UNNAMED));
        List<Experience> populations = dryRun && isUnnamed ? read.populations() : read.toRelease();
        Instant date = Objects.requireNonNullElse(released, read.releasedOr(Instant.now()));
        show(read, populations);
        if (dryRun) {
            terminal.note("nothing was sent; the release would be dated " + LocalDate.ofInstant(date, ZoneOffset.UTC)
                    + (isUnnamed ? ", and needs --population" : ""));
            return;
        }
        Pipeline pipeline = new Pipeline(server.api());
        OutgoingRelease sent = pipeline.send(populations, date);
        terminal.say("accepted release " + sent.id() + " of " + LocalDate.ofInstant(date, ZoneOffset.UTC) + ": "
                + Story.list(populations.stream().map(Experience::population).toList()));

        Optional<Release> release = pipeline.awaitIntake(sent, waiting.wanted ? waiting.patience() : GLANCE);
        release.ifPresentOrElse(this::tell, () -> terminal.note("intake has not reached it yet; see 'graunt status'"));
        if (waiting.wanted) {
            Release whole = release.orElseThrow(() -> Pipeline.notDone(waiting.patience()));
            Outcome outcome = pipeline.awaitOutcome(whole, waiting.patience());
            for (Revision revision : whole.revisions()) {
                String id = revision.population();
                Story.waiting(
                                id,
                                server.api()
                                        .get("populations/" + id, PopulationsResource.Summary.class)
                                        .waiting())
                        .forEach(terminal::say);
            }
            Story.outcome(outcome).forEach(terminal::say);
        }
    }

    private void show(ExperienceFiles read, List<Experience> populations) {
        Consumer<String> line = output.format == Rows.Format.TABLE ? terminal::say : terminal::note;
        read.sources().forEach(source -> line.accept(source.name() + ": " + source.source()));
        Rows rows = new Rows("population,reference,measure,sex,years,ages,causes,figures,empty,total");
        Holding.of(populations)
                .forEach(one -> rows.add(
                        one.population(),
                        one.reference(),
                        one.measure(),
                        one.sex(),
                        one.years(),
                        one.ages(),
                        one.causes(),
                        one.figures(),
                        one.empty(),
                        one.total()));
        rows.write(terminal.out(), output.format);
    }

    private void tell(Release release) {
        release.revisions().forEach(revision -> terminal.say(Story.revision(revision)));
        if (release.revisions().isEmpty()) {
            terminal.say("it changes no figure, so it makes no revision");
        }
        int replaced = release.revisions().stream().mapToInt(Revision::replaced).sum();
        if (replaced > 0) {
            terminal.warn("it replaced " + Story.count(replaced, "earlier figure"));
        }
        if (release.tooOld() > 0) {
            terminal.warn("it is too old to replace " + Story.count(release.tooOld(), "figure")
                    + " of a newer release; if it should, send it again with a later --released");
        }
    }
}
