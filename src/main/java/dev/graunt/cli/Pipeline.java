package dev.graunt.cli;

import com.fasterxml.jackson.core.type.TypeReference;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.format.Json;
import dev.graunt.format.basis.BasisSource;
import dev.graunt.pipeline.intake.OutgoingRelease;
import dev.graunt.pipeline.intake.Release;
import dev.graunt.pipeline.review.Bases;
import dev.graunt.pipeline.review.Outcome;
import dev.graunt.pipeline.review.Review;
import dev.graunt.platform.audit.Statement;
import dev.graunt.platform.database.Page;
import dev.graunt.platform.kafka.Envelopes;
import dev.graunt.web.BasesResource;
import dev.graunt.web.ExperienceResource;
import dev.graunt.web.ReviewsResource;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Sends things into the pipeline, and follows them through it. */
final class Pipeline {
    private static final Duration PAUSE = Duration.ofMillis(80);
    private static final int TRIES = 3;

    private final Api api;

    Pipeline(Api api) {
        this.api = api;
    }

    /** Sends populations as one release, and returns once all of it is durable in Kafka. */
    OutgoingRelease send(List<Experience> populations, Instant released) {
        OutgoingRelease release =
                OutgoingRelease.of("urn:graunt:ingest", UUID.randomUUID().toString(), released, populations);
        release.events().forEach(event -> post(Envelopes.write(event)));
        return release;
    }

    /** The same event again has no further effect, so a request that may have got through is safe to repeat. */
    private void post(byte[] event) {
        for (int tried = 1; ; tried++) {
            try {
                api.post("experience", event, ExperienceResource.Accepted.class);
                return;
            } catch (Api.Unavailable e) {
                if (tried == TRIES) {
                    throw e;
                }
                LockSupport.parkNanos(PAUSE.multipliedBy(5).toNanos());
            }
        }
    }

    /** The release once intake has all of it; empty if that takes longer than this. */
    Optional<Release> awaitIntake(OutgoingRelease sent, Duration patience) {
        String path = "releases?source=" + Api.encode(sent.source()) + "&id=" + Api.encode(sent.id());
        return poll(
                patience,
                () -> api.all(path, new TypeReference<Page<Release>>() {}).stream()
                        .filter(Release::whole)
                        .findFirst());
    }

    Outcome awaitOutcome(Release release, Duration patience) {
        return awaitSettled("releases/" + release.release() + "/outcome", patience);
    }

    Outcome awaitOutcome(String table, Instant since, Duration patience) {
        return awaitSettled("bases/" + Api.encode(table) + "/outcome?since=" + Api.encode(since), patience);
    }

    private Outcome awaitSettled(String path, Duration patience) {
        return poll(patience, () -> Optional.of(api.get(path, Outcome.class)).filter(Outcome::settled))
                .orElseThrow(() -> notDone(patience));
    }

    static CommandFailure notDone(Duration patience) {
        return new CommandFailure("it is accepted, but not every stage dealt with it within " + patience.toSeconds()
                + " s; 'graunt status' shows what lags");
    }

    Bases.Applied apply(BasisSource basis, String by) {
        return api.post(
                "bases",
                Json.bytes(new BasesResource.Submission(
                        basis.yaml().name(), basis.yaml().text(), basis.files(), by)),
                Bases.Applied.class);
    }

    Review approve(long review, Statement decision, @Nullable LocalDate effective) {
        ReviewsResource.Approval approval = new ReviewsResource.Approval(
                decision.by(), decision.reason(), effective == null ? null : effective.toString());
        return api.post("reviews/" + review + "/approve", Json.bytes(approval), Review.class);
    }

    Review reject(long review, Statement decision) {
        return api.post("reviews/" + review + "/reject", Json.bytes(decision), Review.class);
    }

    /** Asks until there is an answer, riding out a restart of the service, a little less often as time passes. */
    static <T> Optional<T> poll(Duration patience, Supplier<Optional<T>> question) {
        Instant start = Instant.now();
        while (true) {
            Optional<T> answer;
            try {
                answer = question.get();
            } catch (Api.Unavailable e) {
                answer = Optional.empty();
            }
            Duration waited = Duration.between(start, Instant.now());
            if (answer.isPresent() || waited.compareTo(patience) > 0) {
                return answer;
            }
            LockSupport.parkNanos(Math.min(
                    Duration.ofSeconds(1).toNanos(),
                    PAUSE.plus(waited.dividedBy(10)).toNanos()));
        }
    }
}
