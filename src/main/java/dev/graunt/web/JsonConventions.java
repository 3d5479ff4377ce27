package dev.graunt.web;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.graunt.format.Json;
import io.quarkus.jackson.ObjectMapperCustomizer;
import jakarta.inject.Singleton;

/** Gives the API the same JSON as the events. */
@Singleton
class JsonConventions implements ObjectMapperCustomizer {
    @Override
    public void customize(ObjectMapper mapper) {
        Json.configure(mapper);
    }
}
