package dev.graunt.service;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.EventSchemas;
import dev.graunt.Made;
import dev.graunt.actuarial.experience.Experience;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.function.Executable;

/** Producers and an approver, at work on threads of their own. It remembers what they were told had been accepted. */
final class Traffic {
    static final String APPROVER = "approver";
    static final String BAD_SOURCE = "urn:example:careless";

    /** A rule approves the changes to these tables that are below 2%. Each has the id of its population. */
    static final List<String> WITH_RULE = List.of("north", "south");

    static final List<String> POPULATIONS = List.of("north", "south", "east", "plan");

    private static final Instant START = Instant.parse("2020-01-01T00:00:00Z");

    /** Every event, in the order of making. None is given up on, so in the end all are accepted. */
    final List<Bulletin> bulletins = new ArrayList<>();

    /** The reviews that the approver tried to approve, and those of which it heard that it had. */
    final Set<Long> approvalsAsked = new HashSet<>();

    final Set<Long> approvalsConfirmed = new HashSet<>();

    private final Cluster cluster;
    private final Random producing;
    private final Random deciding;
    private final List<String> unsent = new ArrayList<>();
    private int releases;

    Traffic(Cluster cluster, long seed) {
        this.cluster = cluster;
        this.producing = new Random(seed + 1);
        this.deciding = new Random(seed + 2);
        for (String population : POPULATIONS) {
            queue(Bulletin.inTwo("history-" + population, START.minusSeconds(1), made(population, "2000-2010", 1)));
        }
        cluster.first().apply("""
                id: plan
                population: plan
                base: {method: ratio, reference-table: north, years: 3}
                """).succeeded();
        for (String population : List.of("north", "south", "east")) {
            String basis = Turning.basis(population).replace("}]", "}, {kind: restatement}]");
            cluster.first()
                    .apply(basis + (WITH_RULE.contains(population) ? "approval: {automatic-below: 2%}" : ""))
                    .succeeded();
        }
    }

    private static Experience made(String population, String years, double factor) {
        String reference = population.equals("plan") ? "north" : null;
        return Made.experience(
                population,
                reference,
                years,
                1e5,
                (age, year) -> factor * Made.improving(0.01).at(age, year));
    }

    /** Keeps the traffic up while something else is done, and then sends what was held back. */
    void during(Executable work) throws Throwable {
        AtomicBoolean going = new AtomicBoolean(true);
        ExecutorService threads = Executors.newCachedThreadPool();
        List<Future<Void>> both = List.of(threads.submit(() -> produce(going)), threads.submit(() -> decide(going)));
        try {
            work.execute();
            going.set(false);
            for (Future<Void> one : both) {
                one.get(Launched.PATIENCE.toSeconds(), TimeUnit.SECONDS);
            }
        } finally {
            threads.shutdownNow();
        }
        cluster.awaitQuiet();
    }

    /** Any waiting event may go next, by any partition or instance. One in four goes again later. */
    private Void produce(AtomicBoolean going) throws InterruptedException {
        try (PlainKafka kafka = cluster.first().kafka()) {
            while (going.get() || !unsent.isEmpty()) {
                if (going.get() && unsent.size() < 8) {
                    makeRelease();
                }
                String event = unsent.remove(producing.nextInt(unsent.size()));
                boolean accepted = producing.nextInt(4) > 0 || event.contains(BAD_SOURCE)
                        ? kafka.offer(producing.nextInt(4), event)
                        : posted(producing, "experience", event);
                if (!accepted || producing.nextInt(4) == 0) {
                    unsent.add(event);
                }
                Thread.sleep(going.get() ? 150 : 10);
            }
        }
        return null;
    }

    /** It gives one of the latest years, perhaps under a date that is older than those of several before it. */
    private void makeRelease() {
        releases++;
        String population = POPULATIONS.get(producing.nextInt(POPULATIONS.size()));
        int year = 2011 + releases / 100 - producing.nextInt(3);
        // The milliseconds keep the dates apart.
        Instant released =
                START.plus(Duration.ofDays(releases + producing.nextInt(20))).plusMillis(releases);
        Experience experience = made(population, Integer.toString(year), 0.96 + 0.08 * producing.nextDouble());
        Bulletin whole = Bulletin.whole("release-" + releases, released, experience);
        queue(producing.nextBoolean() ? List.of(whole) : Bulletin.inTwo(whole.release(), released, experience));
        if (releases % 20 == 1) {
            unsent.add(whole.json().replace(Bulletin.SOURCE, BAD_SOURCE).replace("\"female\"", "\"woman?\""));
        }
    }

    private void queue(List<Bulletin> parts) {
        bulletins.addAll(parts);
        parts.forEach(part -> unsent.add(part.json()));
    }

    private Void decide(AtomicBoolean going) throws InterruptedException {
        String decision = "{\"by\": \"" + APPROVER + "\", \"reason\": \"It is so.\"}";
        while (going.get()) {
            for (JsonNode open : openReviews()) {
                long review = open.get("review").asLong();
                if (deciding.nextInt(5) == 0) {
                    posted(deciding, "reviews/" + review + "/reject", decision);
                } else if (deciding.nextBoolean()) {
                    approvalsAsked.add(review);
                    if (posted(deciding, "reviews/" + review + "/approve", decision)) {
                        approvalsConfirmed.add(review);
                    }
                }
            }
            Thread.sleep(1500);
        }
        return null;
    }

    private JsonNode openReviews() {
        Server server = cluster.any(deciding);
        return EventSchemas.json(answer(server, server.request("/api/v1/reviews?status=open"))
                        .orElse("{}"))
                .path("items");
    }

    private boolean posted(Random random, String path, String json) {
        Server server = cluster.any(random);
        return answer(
                        server,
                        server.request("/api/v1/" + path)
                                .header("Content-Type", "application/json")
                                .POST(HttpRequest.BodyPublishers.ofString(json)))
                .isPresent();
    }

    /** Empty if the instance refuses, is down or is slow. What was asked may have been done all the same. */
    private static Optional<String> answer(Server server, HttpRequest.Builder request) {
        try {
            return Optional.of(server.send(request.timeout(Duration.ofSeconds(2))))
                    .filter(response -> response.statusCode() < 300)
                    .map(HttpResponse::body);
        } catch (CompletionException noAnswer) {
            return Optional.empty();
        }
    }
}
