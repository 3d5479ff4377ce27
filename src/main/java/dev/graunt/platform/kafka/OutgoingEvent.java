package dev.graunt.platform.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.cloudevents.jackson.JsonFormat;
import org.apache.kafka.clients.producer.ProducerRecord;

/** An event in structured mode, ready to send. */
public final class OutgoingEvent {
    private final String topic;
    private final String key;
    private final byte[] body;

    /** For a body that {@link Envelopes#write} made. */
    public OutgoingEvent(String topic, String key, byte[] body) {
        this.topic = topic;
        this.key = key;
        this.body = body;
    }

    ProducerRecord<String, byte[]> record() {
        ProducerRecord<String, byte[]> record = new ProducerRecord<>(topic, key, body);
        record.headers().add(Envelopes.CONTENT_TYPE, JsonFormat.CONTENT_TYPE.getBytes(UTF_8));
        return record;
    }
}
