package dev.graunt.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Years;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.function.Function;

/** JSON as Graunt reads and writes it: ages, years, sexes and moments as their labels, and unknown fields ignored. */
public final class Json {
    private static final ObjectMapper MAPPER = configure(new ObjectMapper());

    private Json() {}

    /** Gives another mapper, such as the HTTP server's, the same conventions. */
    public static ObjectMapper configure(ObjectMapper mapper) {
        SimpleModule labels = new SimpleModule("graunt-labels");
        asLabel(labels, Ages.class, Ages::parse);
        asLabel(labels, Years.class, Years::parse);
        asLabel(labels, Instant.class, Instant::parse);
        asLabel(labels, LocalDate.class, LocalDate::parse);
        return mapper.registerModule(labels)
                .enable(SerializationFeature.WRITE_ENUMS_USING_TO_STRING)
                .enable(DeserializationFeature.READ_ENUMS_USING_TO_STRING)
                .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
    }

    private static <T> void asLabel(SimpleModule module, Class<T> type, Function<String, T> parser) {
        module.addSerializer(type, ToStringSerializer.instance);
        module.addDeserializer(type, new JsonDeserializer<T>() {
            @Override
            public T deserialize(JsonParser json, DeserializationContext context) throws IOException {
                return parser.apply(json.getText());
            }
        });
    }

    public static String write(Object value) {
        return new String(bytes(value), UTF_8);
    }

    public static byte[] bytes(Object value) {
        try {
            return MAPPER.writeValueAsBytes(value);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Indented, for people. */
    public static String pretty(Object value) {
        try {
            return MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads a value. The place names the input in the message, should it be wrong. */
    public static <T> T read(String place, byte[] json, Class<T> type) {
        return parse(place, () -> MAPPER.readValue(json, type));
    }

    public static <T> T read(String place, byte[] json, TypeReference<T> type) {
        return parse(place, () -> MAPPER.readValue(json, type));
    }

    public static <T> T read(String place, String json, Class<T> type) {
        return read(place, json.getBytes(UTF_8), type);
    }

    private interface Parsing<T> {
        T get() throws IOException;
    }

    private static <T> T parse(String place, Parsing<T> parsing) {
        try {
            T value = parsing.get();
            if (value == null) {
                throw new InputException(place, "is null");
            }
            return value;
        } catch (JsonProcessingException e) {
            // A record's own refusal says more than Jackson's account of it.
            throw new InputException(
                    place,
                    e.getCause() instanceof IllegalArgumentException refusal
                            ? String.valueOf(refusal.getMessage())
                            : "is not the JSON expected: " + e.getOriginalMessage());
        } catch (IOException e) {
            throw new InputException(place, "is not JSON: " + e.getMessage());
        }
    }
}
