package dev.graunt.platform.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.graunt.platform.Causes;
import io.cloudevents.CloudEvent;
import io.cloudevents.CloudEventData;
import io.cloudevents.core.builder.CloudEventBuilder;
import io.cloudevents.jackson.JsonCloudEventData;
import io.cloudevents.jackson.JsonFormat;
import io.cloudevents.kafka.KafkaMessageFactory;
import io.cloudevents.rw.CloudEventRWException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;

/** CloudEvents 1.0 with JSON data. It writes structured mode, and reads structured, binary and headerless events. */
public final class Envelopes {
    static final String CONTENT_TYPE = "content-type";

    /** Kafka's default limit is 1 MiB, and a producer checks a record against it before compressing. */
    private static final int MOST_BYTES = 1_000_000;

    private static final List<String> REQUIRED = List.of("specversion", "type", "source", "id");
    private static final List<String> READ =
            List.of("specversion", "type", "source", "id", "time", "data", "data_base64");
    private static final ObjectMapper MAPPER = JsonMapper.builder()
            // A table's event holds some 47,000 numbers.
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build()
            .registerModule(JsonFormat.getCloudEventJacksonModule())
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);

    private Envelopes() {}

    /** A new event, made now. */
    public static CloudEvent event(String type, String source, String id, byte[] json) {
        return event(type, source, id, Instant.now(), json);
    }

    /** An event that tells of something stored, and is the same however often it is made. */
    public static CloudEvent event(String type, String source, String id, Instant time, byte[] json) {
        return CloudEventBuilder.v1()
                .withType(type)
                .withSource(URI.create(source))
                .withId(id)
                .withTime(time.atOffset(ZoneOffset.UTC).truncatedTo(ChronoUnit.MICROS))
                .withData("application/json", json)
                .build();
    }

    /**
     * The event in structured mode.
     *
     * @throws EventTooLargeException if Kafka would refuse it
     */
    public static byte[] write(CloudEvent event) {
        try {
            byte[] body = MAPPER.writeValueAsBytes(event);
            if (body.length > MOST_BYTES) {
                throw new EventTooLargeException(event.getId(), body.length, MOST_BYTES);
            }
            return body;
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Reads a record in either mode.
     *
     * @throws BadEventException if it is not a CloudEvent
     */
    public static CloudEvent read(ConsumerRecord<byte[], byte[]> record) {
        byte[] value = record.value();
        Header contentType = record.headers().lastHeader(CONTENT_TYPE);
        boolean saysStructured = contentType != null
                && contentType.value() != null
                && new String(contentType.value(), UTF_8).startsWith("application/cloudevents");
        if (saysStructured || record.headers().lastHeader("ce_specversion") == null) {
            return read(parse(value));
        }
        Headers known = new RecordHeaders();
        for (String attribute : READ) {
            Header header = record.headers().lastHeader("ce_" + attribute);
            if (header != null && header.value() != null) {
                known.add(header);
            } else if (REQUIRED.contains(attribute)) {
                throw new BadEventException("the event has no 'ce_" + attribute + "' header");
            }
        }
        try {
            return KafkaMessageFactory.createReader(known, value).toEvent();
        } catch (CloudEventRWException | IllegalStateException e) {
            throw new BadEventException("the ce_ headers are not a CloudEvent's: " + Causes.summary(e));
        }
    }

    /** Reads one event in structured mode. Attributes that Graunt does not use are ignored, whatever they hold. */
    public static CloudEvent read(JsonNode json) {
        if (!(json instanceof ObjectNode object)) {
            throw new BadEventException("an event must be a JSON object");
        }
        for (String attribute : REQUIRED) {
            if (!object.path(attribute).isTextual()
                    || object.path(attribute).asText().isEmpty()) {
                throw new BadEventException("the event has no '" + attribute + "' as text, which CloudEvents requires");
            }
        }
        ObjectNode known = MAPPER.createObjectNode();
        READ.stream().filter(object::hasNonNull).forEach(name -> known.set(name, object.get(name)));
        // The library would copy the data, figure by figure, so it gets none to copy.
        JsonNode data = known.path("data").isObject() ? known.replace("data", MAPPER.createObjectNode()) : null;
        try {
            CloudEvent event = MAPPER.treeToValue(known, CloudEvent.class);
            return data == null
                    ? event
                    : CloudEventBuilder.from(event)
                            .withData(JsonCloudEventData.wrap(data))
                            .build();
        } catch (JsonProcessingException | CloudEventRWException | IllegalStateException | IllegalArgumentException e) {
            throw new BadEventException("it is not a CloudEvent: " + e.getMessage());
        }
    }

    /** Parses JSON strictly: one value, with no key twice. */
    public static JsonNode parse(byte @Nullable [] json) {
        try {
            JsonNode parsed = json == null ? null : MAPPER.readTree(json);
            if (parsed == null || parsed.isMissingNode()) {
                throw new BadEventException("the event is empty");
            }
            return parsed;
        } catch (JsonProcessingException e) {
            JsonLocation place = e.getLocation();
            throw new BadEventException("it is not valid JSON"
                    + (place == null ? "" : " at line " + place.getLineNr() + ", column " + place.getColumnNr())
                    + ": " + e.getOriginalMessage().replaceFirst(" \\(start marker.*", ""));
        } catch (IOException e) {
            throw new BadEventException("it is not valid JSON: " + e.getMessage());
        }
    }

    /** The event's data, as JSON. */
    public static byte[] data(CloudEvent event) {
        CloudEventData data = event.getData();
        if (data == null) {
            throw new BadEventException("the event has no data");
        }
        return data.toBytes();
    }

    /** The same as a tree. In structured mode it has been parsed already. */
    public static JsonNode tree(CloudEvent event) {
        return event.getData() instanceof JsonCloudEventData parsed ? parsed.getNode() : parse(data(event));
    }

    /** The text of one field of the event's data. */
    public static String text(CloudEvent event, String field) {
        JsonNode value = tree(event).path(field);
        if (!value.isTextual()) {
            throw new BadEventException("data." + field + " is required, as text");
        }
        return value.asText();
    }
}
