package dev.graunt.pipeline.intake;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.graunt.actuarial.experience.Series;
import dev.graunt.format.Json;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One {@code graunt.experience.reported.v1} event, checked.
 *
 * @param release null for an event that is a release by itself
 */
record ExperienceReport(
        String source,
        String id,
        Instant time,
        String population,
        @Nullable String reference,
        Instant released,
        @Nullable Part release,
        List<Series> series) {

    static final String TYPE = "graunt.experience.reported.v1";

    /** An event's place in its release, counted from 1. */
    record Part(String id, int part, int parts) {}

    /** The event's data as it is sent. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Data(
            String population,
            @Nullable String reference,
            Instant released,
            @Nullable Part release,
            List<SeriesData> series) {}

    Part part() {
        return release == null ? new Part(id, 1, 1) : release;
    }

    /** Stands for the contents, whatever their layout, mode or unknown fields. Stored, so its form must not change. */
    String digest() {
        List<SeriesData> sorted = series.stream()
                .sorted(Comparator.comparing(Series::key))
                .map(SeriesData::of)
                .toList();
        try {
            MessageDigest sha256 = MessageDigest.getInstance("SHA-256");
            sha256.update(Json.bytes(Arrays.asList(time, population, reference, released)));
            sha256.update(Json.bytes(List.of(part().id(), part().part(), part().parts())));
            for (SeriesData one : sorted) {
                sha256.update(Json.bytes(List.of(
                        one.measure(),
                        one.sex(),
                        one.year(),
                        one.cause(),
                        one.provisional(),
                        one.ages(),
                        one.suppressed())));
                // As bits, since JDKs differ in how they print a double.
                one.values()
                        .forEach(value -> sha256.update(ByteBuffer.allocate(Double.BYTES)
                                .putDouble(value == null ? -1 : value)
                                .array()));
            }
            return HexFormat.of().formatHex(sha256.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }
}
