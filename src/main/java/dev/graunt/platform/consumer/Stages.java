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
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Starts and stops this instance's share of the pipeline: the relay, and a consumer for each stage that it runs. */
@ApplicationScoped
public class Stages {
    private static final String RELAY = "relay";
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
    private final Map<String, Worker> consumers = new LinkedHashMap<>();

    Stages(@All List<Stage> stages, Broker broker, Relay relay, Rejections rejections, PipelineConfig config) {
        this.stages = stages;
        this.broker = broker;
        for (Stage stage : stages) {
            if (config.stages().contains(stage.name())) {
                consumers.put(
                        stage.name(), new Worker(stage.name(), new ConsumerLoop(stage, broker, rejections, config)));
            }
        }
        relayWorker = new Worker(RELAY, new Worker.Step() {
            private boolean open;

            @Override
            public void run() throws InterruptedException {
                if (!open) {
                    broker.open(topics());
                    open = true;
                    consumers.values().forEach(Worker::start);
                }
                relay.step();
            }

            @Override
            public void wake() {
                relay.wake();
            }
        });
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
        for (Worker worker : workers()) {
            worker.awaitStop(PATIENCE);
        }
    }

    public List<StageStatus> status() {
        List<StageStatus> statuses = new ArrayList<>();
        String kafkaTrouble = null;
        for (Stage stage :
                stages.stream().sorted(Comparator.comparing(Stage::name)).toList()) {
            Long lag = null;
            try {
                lag = kafkaTrouble == null ? broker.lag(stage.group(), stage.inputs()) : null;
            } catch (RefusedException e) {
                kafkaTrouble = e.getMessage();
            }
            Worker worker = consumers.get(stage.name());
            String trouble = worker == null || kafkaTrouble != null ? kafkaTrouble : worker.trouble();
            statuses.add(new StageStatus(stage.name(), worker != null, lag, trouble));
        }
        return statuses;
    }

    /** False once a worker's thread has ended on an error, such as lack of memory, that only a restart cures. */
    boolean areAlive() {
        return workers().stream().noneMatch(Worker::hasDied);
    }

    private List<Worker> workers() {
        return Stream.concat(consumers.values().stream(), Stream.of(relayWorker))
                .toList();
    }
}
