package dev.graunt.platform.consumer;

import jakarta.enterprise.context.ApplicationScoped;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;

/** Asks for a restart when a worker has died. An outage is no reason for one. */
@Liveness
@ApplicationScoped
class StagesHealth implements HealthCheck {
    private final Stages stages;

    StagesHealth(Stages stages) {
        this.stages = stages;
    }

    @Override
    public HealthCheckResponse call() {
        return HealthCheckResponse.named("Stages").status(stages.areAlive()).build();
    }
}
