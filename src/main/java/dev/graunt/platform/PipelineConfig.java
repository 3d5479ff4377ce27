package dev.graunt.platform;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.util.List;
import java.util.Optional;

/** The service's own settings. Each is also an environment variable: {@code GRAUNT_PIPELINE_PARTITIONS}. */
@ConfigMapping(prefix = "graunt.pipeline")
public interface PipelineConfig {
    /** The stages that this instance runs. */
    @WithDefault("intake,analysis,review")
    List<String> stages();

    /** The partitions of each topic that Graunt creates: the most instances that can share a stage. */
    @WithDefault("4")
    int partitions();

    /** The replicas of each topic that Graunt creates; the broker's default if not set. */
    Optional<Short> replicas();

    /** A name that no other running instance has. With it, a restarted instance resumes at once. */
    Optional<String> instanceId();

    /** The most tables that this instance builds at once, each of another population. */
    @WithDefault("4")
    int builders();
}
