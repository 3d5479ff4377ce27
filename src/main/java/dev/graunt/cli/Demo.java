package dev.graunt.cli;

import com.fasterxml.jackson.core.type.TypeReference;
import dev.graunt.actuarial.experience.Experience;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.valuation.Headline;
import dev.graunt.basis.review.Cause;
import dev.graunt.format.TextFile;
import dev.graunt.format.basis.BasisSource;
import dev.graunt.format.experience.ExperienceFiles;
import dev.graunt.format.experience.ReadOptions;
import dev.graunt.pipeline.intake.Release;
import dev.graunt.pipeline.review.Bases;
import dev.graunt.pipeline.review.Outcome;
import dev.graunt.pipeline.review.Review;
import dev.graunt.pipeline.review.TableVersion;
import dev.graunt.platform.audit.Statement;
import dev.graunt.platform.database.Page;
import dev.graunt.platform.kafka.KafkaSettings;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The demo's script. It uses the API and Kafka as any user would, and tells only what they answer. */
final class Demo {
    private static final String NAME = "demo";
    private static final int FIRST_TABLES = 1998;

    /** The national table's reviews are left to the user from the data of this year on. */
    private static final int USER_DECIDES_FROM = 2010;

    private static final String NATIONAL_TABLE = "denmark";
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final String INDENT = "  ";

    private final Api api;
    private final Pipeline pipeline;
    private final Terminal terminal;
    private final List<Experience> populations = ExperienceFiles.read(
                    List.of(
                            fixture("denmark.csv").input(),
                            fixture("denmark-diabetes.csv").input()),
                    ReadOptions.NONE)
            .populations();
    private final Map<String, Integer> received = new TreeMap<>();
    private final List<Integer> quietYears = new ArrayList<>();

    Demo(Api api, Terminal terminal) {
        this.api = api;
        this.pipeline = new Pipeline(api);
        this.terminal = terminal;
    }

    /** Plays the years, and returns the review that is left open. */
    Optional<Review> play() {
        try (Subscriber subscriber = new Subscriber(KafkaSettings.configured().orElseThrow(), terminal::warn)) {
            terminal.say("Deaths of all Danes, and of Danes with diabetes (illustrative), arrive as Kafka events.");
            terminal.say("e65 is cohort life expectancy at 65, for men and women; the annuity is at 65 and 4%.");
            terminal.say("");
            setFirstTables(subscriber);
            int lastYear = populations.get(0).history(Sex.MALE).last().year();
            for (int year = FIRST_TABLES + 1; year <= lastYear; year++) {
                replay(year, subscriber);
            }
        }
        return openReviews().stream().findFirst();
    }

    private void setFirstTables(Subscriber subscriber) {
        ingest(new Years(0, FIRST_TABLES));
        terminal.say(FIRST_TABLES + "  The history so far arrives, and two bases set the first tables.");
        for (String file : List.of("denmark.yaml", "denmark-diabetes.yaml")) {
            Bases.Applied applied = pipeline.apply(new BasisSource(fixture(file), Map.of()), NAME);
            for (TableVersion first : pipeline.awaitOutcome(applied.table(), applied.at(), PATIENCE)
                    .published()) {
                terminal.say(INDENT + first.table() + ": " + values(first.headline()) + "; "
                        + receipt(subscriber, first.table(), 1));
            }
        }
    }

    private void replay(int year, Subscriber subscriber) {
        Outcome outcome = ingest(new Years(year, year));
        Deque<Review> reviews = new ArrayDeque<>(live(outcome));
        if (reviews.isEmpty()) {
            quietYears.add(year);
            return;
        }
        double deaths = Stream.of(Sex.MALE, Sex.FEMALE)
                .mapToDouble(sex ->
                        populations.get(0).history(sex).year(year).orElseThrow().deaths())
                .sum();
        terminal.say(year + "  " + Story.count(Math.round(deaths), "death") + " arrive"
                + (quietYears.isEmpty() ? "." : "; those of " + Years.describe(quietYears) + " fired no trigger."));
        quietYears.clear();
        while (!reviews.isEmpty()) {
            Review review = api.get("reviews/" + reviews.removeFirst().review(), Review.class);
            boolean isTheUsers = year >= USER_DECIDES_FROM && review.table().equals(NATIONAL_TABLE);
            if (review.status() == Review.Status.OPEN && !isTheUsers) {
                review = pipeline.approve(review.review(), new Statement(NAME, "The demo follows the data."), null);
                Instant decided = Objects.requireNonNull(review.decision()).at();
                reviews.addAll(live(pipeline.awaitOutcome(review.table(), decided, PATIENCE)));
            }
            if (review.status() != Review.Status.SUPERSEDED) {
                tell(review, subscriber);
            }
        }
    }

    private Outcome ingest(Years years) {
        List<Experience> slice = populations.stream()
                .map(all -> new Experience(
                        all.population(),
                        all.reference().orElse(null),
                        all.series().stream()
                                .filter(series -> years.contains(series.key().year()))
                                .toList()))
                .toList();
        Instant released =
                LocalDate.of(years.last() + 1, Month.MARCH, 1).atStartOfDay().toInstant(ZoneOffset.UTC);
        Release release = pipeline.awaitIntake(pipeline.send(slice, released), PATIENCE)
                .orElseThrow(() -> Pipeline.notDone(PATIENCE));
        return pipeline.awaitOutcome(release, PATIENCE);
    }

    private void tell(Review review, Subscriber subscriber) {
        Cause cause = review.causes().get(0);
        terminal.say(INDENT + review.table() + ": " + cause.kind() + ": " + cause.detail());
        Review.Decision decision = review.decision();
        Integer published = decision == null ? null : decision.published();
        String fate = decision == null || published == null
                ? "review " + review.review() + " is " + review.status()
                : "approved by " + decision.by() + "; " + receipt(subscriber, review.table(), published);
        terminal.say(INDENT + "  " + values(review.candidate().headline()) + "; " + fate);
    }

    /** Waits until the version has come through Kafka, and matched its hash. */
    private String receipt(Subscriber subscriber, String table, int version) {
        int got = Pipeline.poll(PATIENCE, () -> {
                    subscriber
                            .poll(Duration.ofMillis(500))
                            .forEach(one -> received.put(
                                    one.version().table(), one.version().version()));
                    return Optional.ofNullable(received.get(table)).filter(latest -> latest >= version);
                })
                .orElseThrow(() -> new CommandFailure("the subscriber did not get " + table + " version " + version));
        return "subscriber got version " + got;
    }

    private static String values(Headline headline) {
        return "e65 "
                + both(
                        headline,
                        Headline.Kind.COHORT,
                        value -> value.change() == null
                                ? String.format(Locale.ROOT, "%.1f", value.value())
                                : String.format(Locale.ROOT, "%+.1f", value.change()))
                + ", annuity "
                + both(
                        headline,
                        Headline.Kind.ANNUITY,
                        value -> value.previous() == null
                                ? String.format(Locale.ROOT, "%.2f", value.value())
                                : String.format(Locale.ROOT, "%+.1f%%", 100 * (value.value() / value.previous() - 1)));
    }

    private static String both(Headline headline, Headline.Kind kind, Function<Headline.Value, String> show) {
        return headline.values().stream()
                .filter(value -> value.measure() == kind)
                .map(show)
                .collect(Collectors.joining(" and "));
    }

    private static List<Review> live(Outcome outcome) {
        return outcome.reviews().stream()
                .filter(review -> review.status() != Review.Status.SUPERSEDED)
                .sorted(Comparator.comparing(Review::table))
                .toList();
    }

    private List<Review> openReviews() {
        return api.all("reviews?status=open", new TypeReference<Page<Review>>() {});
    }

    /** The build puts the project's fixtures into the jar, so the demo runs from any directory. */
    private static TextFile fixture(String name) {
        try (InputStream in = Objects.requireNonNull(Demo.class.getResourceAsStream("/fixtures/" + name), name)) {
            return TextFile.decode("fixtures/" + name, in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
