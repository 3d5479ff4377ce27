package dev.graunt.pipeline.intake;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.platform.kafka.BadEventException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A place in an event's data. Whatever it refuses, it refuses by its path, as in {@code data.series[0].year}. */
record Field(String path, JsonNode node) {
    /** Keeps a source and an id together within what PostgreSQL can index. */
    private static final int LONGEST_TEXT = 300;

    Field get(String name) {
        if (!node.isObject()) {
            throw error("must be an object");
        }
        return new Field(path + "." + name, node.path(name));
    }

    boolean isAbsent() {
        return node.isMissingNode() || node.isNull();
    }

    Optional<Field> optional() {
        return isAbsent() ? Optional.empty() : Optional.of(this);
    }

    List<Field> items() {
        if (!node.isArray()) {
            throw error("must be a list");
        }
        return IntStream.range(0, node.size())
                .mapToObj(index -> new Field(path + "[" + index + "]", node.get(index)))
                .toList();
    }

    String text() {
        String text = node.asText();
        boolean isScalar = node.isTextual() || node.isIntegralNumber();
        if (!isScalar
                || text.isEmpty()
                || text.length() > LONGEST_TEXT
                || text.codePoints()
                        .anyMatch(
                                one -> Character.isISOControl(one) || Character.getType(one) == Character.SURROGATE)) {
            throw error("must be one line of text, of 1 to " + LONGEST_TEXT + " characters");
        }
        return text;
    }

    <T> T as(Function<String, T> parser) {
        return checked(() -> parser.apply(text()));
    }

    int whole(int least, int most) {
        if (!node.canConvertToExactIntegral() || node.asDouble() < least || node.asDouble() > most) {
            throw error("must be a whole number from " + least + " to " + most + ", not " + node);
        }
        return node.asInt();
    }

    double number() {
        if (!node.isNumber()) {
            throw error("must be a number or null, not " + node);
        }
        return node.asDouble();
    }

    boolean flag() {
        if (!node.isBoolean()) {
            throw error("must be true or false");
        }
        return node.asBoolean();
    }

    <T> T checked(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (IllegalArgumentException e) {
            throw error(String.valueOf(e.getMessage()));
        }
    }

    BadEventException error(String cause) {
        return new BadEventException(path + ": " + (isAbsent() ? "is required" : cause));
    }
}
