package dev.graunt.platform.consumer;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An event that was set aside, with its position and the reason. The data of {@code graunt.event.rejected.v1}.
 *
 * @param source the event's own, where its envelope could be read
 * @param id likewise
 */
public record Rejection(
        long rejection,
        String stage,
        String topic,
        int partition,
        long offset,
        @Nullable String source,
        @Nullable String id,
        String reason,
        Instant rejected) {}
