package dev.graunt.platform.consumer;

import dev.graunt.platform.PipelineConfig;
import dev.graunt.platform.RefusedException;
import dev.graunt.platform.kafka.Broker;
import dev.graunt.platform.kafka.Topic;
import dev.graunt.platform.outbox.Relay;
import io.quarkus.arc.All;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Starts and stops this instance's share of the pipeline: the relay, and a consumer for each stage that it runs. */
@ApplicationScoped
public class Stages {

    private static final Duration PATIENCE = Duration.ofSeconds(10);

    /**
     * How a stage is doing.
     *
     * @param here whether this instance runs it
     * @param lag the events that it has yet to deal with, over all instances; null if Kafka does not answer
     * @param trouble what this instance is retrying, if anything
     */
    public record StageStatus(
            String stage,
            boolean here,
            @Nullable Long lag,
            @Nullable String trouble) {}

    private final List<Stage> stages;
    private final Broker broker;
    private final Worker relayWorker;
    private final Map<String, List<Worker>> byStage = new LinkedHashMap<>();

    Stages(
            @All List<Stage> stages,
            Broker broker,
            Relay relay,
            Rejections rejections,
            ReadPositions positions,
            PipelineConfig config) {
        this.stages = stages;
        this.broker = broker;
        for (Stage stage : stages) {
            if (config.stages().contains(stage.name())) {
                Stream<Step> steps = Stream.concat(
                        Stream.of(new ConsumerLoop(stage, broker, rejections, positions, config)),
                        stage.chores().stream());
                byStage.put(
                        stage.name(),
                        steps.map(step -> new Worker(stage.name(), step)).toList());
            }
        }
        relayWorker = new Worker("relay", new Dispatch(broker, relay, topics(), this::startStages));
    }

    private void startStages() {
        stages.forEach(Stage::prepare);
        byStage.values().forEach(workers -> workers.forEach(Worker::start));
    }

    private Set<Topic> topics() {
        Set<Topic> topics = new LinkedHashSet<>(List.of(Rejections.TOPIC));
        for (Stage stage : stages) {
            topics.addAll(stage.inputs());
            topics.addAll(stage.outputs());
        }
        return topics;
    }

    void start(@Observes StartupEvent event) {
        relayWorker.start();
    }

    void stop(@Observes ShutdownEvent event) throws InterruptedException {
        workers().forEach(Worker::askToStop);
        // What is still at work by then is rolled back, and done by the next instance.
        Instant deadline = Instant.now().plus(PATIENCE);
        for (Worker worker : workers()) {
            worker.awaitStop(deadline);
        }
    }

    public List<StageStatus> status() {
        List<StageStatus> statuses = new ArrayList<>();
        String kafkaTrouble = null;
        for (Stage stage :
                stages.stream().sorted(Comparator.comparing(Stage::name)).toList()) {
            Long lag = null;
            try {
                lag = kafkaTrouble == null ? broker.lag(stage.group(), stage.inputs()) + stage.backlog() : null;
            } catch (RefusedException e) {
                kafkaTrouble = e.getMessage();
            }
            List<Worker> workers = byStage.getOrDefault(stage.name(), List.of());
            String trouble = Stream.concat(
                            Stream.ofNullable(kafkaTrouble), workers.stream().map(Worker::trouble))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(null);
            statuses.add(new StageStatus(stage.name(), !workers.isEmpty(), lag, trouble));
        }
        return statuses;
    }

    /** False once a worker's thread has ended on an error, such as lack of memory, that only a restart cures. */
    boolean areAlive() {
        return workers().stream().noneMatch(Worker::hasDied);
    }

    private List<Worker> workers() {
        return Stream.concat(byStage.values().stream().flatMap(List::stream), Stream.of(relayWorker))
                .toList();
    }
}
