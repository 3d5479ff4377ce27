package dev.graunt.platform.kafka;

import dev.graunt.platform.RefusedException;
import jakarta.enterprise.context.ApplicationScoped;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.eclipse.microprofile.health.Readiness;

/** An instance is ready only while it can reach Kafka. Quarkus adds the same check for the database. */
@Readiness
@ApplicationScoped
class BrokerHealth implements HealthCheck {
    private final Broker broker;

    BrokerHealth(Broker broker) {
        this.broker = broker;
    }

    @Override
    public HealthCheckResponse call() {
        HealthCheckResponseBuilder answer = HealthCheckResponse.named("Kafka");
        try {
            broker.check();
            return answer.up().build();
        } catch (RefusedException e) {
            return answer.down().withData("cause", e.getMessage()).build();
        }
    }
}
