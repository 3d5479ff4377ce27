package dev.graunt.cli;

import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.Series;
import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.format.InputException;
import dev.graunt.format.experience.ExperienceFiles;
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
import java.util.Optional;
import java.util.stream.Collectors;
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

    @Mixin
    private Reading reading;

    @Mixin
    private Waiting waiting;

    @Mixin
    private ServerOptions server;

    @Mixin
    private Terminal terminal;

    @Override
    public void run() {
        Selection selection = reading.read(files, terminal);
        List<Experience> populations = checked(selection.wanted());
        Instant date = Optional.ofNullable(released)
                .or(() -> Optional.ofNullable(selection.released())
                        .map(day -> day.atStartOfDay().toInstant(ZoneOffset.UTC)))
                .orElseGet(Instant::now);
        Pipeline pipeline = new Pipeline(server.api());
        OutgoingRelease sent = pipeline.send(populations, date);
        terminal.say("accepted release " + sent.id() + " of " + LocalDate.ofInstant(date, ZoneOffset.UTC) + ": "
                + populations.stream().map(IngestCommand::describe).collect(Collectors.joining("; ")));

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

    private static List<Experience> checked(List<Experience> read) {
        if (read.stream().anyMatch(one -> one.population().equals(ExperienceFiles.UNNAMED))) {
            throw new InputException("the files", "name no population; give its id with --population");
        }
        List<Experience> populations =
                read.stream().filter(one -> !one.series().isEmpty()).toList();
        if (populations.isEmpty()) {
            throw new InputException("the files", "hold no figure for the years and the sex asked for");
        }
        return populations;
    }

    private static String describe(Experience experience) {
        List<SeriesKey> keys = experience.series().stream().map(Series::key).toList();
        return experience.population() + ", "
                + Story.list(keys.stream().map(SeriesKey::measure).distinct().toList()) + ", "
                + Story.years(keys.stream().map(SeriesKey::year).sorted().toList());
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
