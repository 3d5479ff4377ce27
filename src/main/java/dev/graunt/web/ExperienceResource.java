package dev.graunt.web;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.pipeline.intake.IntakeStage;
import dev.graunt.platform.kafka.Envelopes;
import dev.graunt.platform.security.Caller;
import dev.graunt.platform.security.Roles;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;

/** Takes experience events, for producers that do not speak Kafka. */
@Path("/api/v1/experience")
public class ExperienceResource {
    /** The number of events that are now durable in Kafka. */
    public record Accepted(int accepted) {}

    private final IntakeStage intake;

    private final Caller caller;

    ExperienceResource(IntakeStage intake, Caller caller) {
        this.caller = caller;
        this.intake = intake;
    }

    @POST
    @RolesAllowed(Roles.FEEDER)
    @Consumes({"application/cloudevents+json", "application/cloudevents-batch+json", MediaType.APPLICATION_JSON})
    @ResponseStatus(202)
    @Operation(summary = "Send a graunt.experience.reported.v1 CloudEvent, or a list of them; all are checked first")
    public Accepted submit(byte[] body) {
        JsonNode json = Envelopes.parse(body);
        List<JsonNode> events = json.isArray() ? json.valueStream().toList() : List.of(json);
        intake.submit(events, caller.provenName());
        return new Accepted(events.size());
    }
}
