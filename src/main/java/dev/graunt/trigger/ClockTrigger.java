package dev.graunt.trigger;

import java.time.Instant;
import java.util.Optional;

/** A trigger that can fire as time passes, with no new data. */
public sealed interface ClockTrigger extends Trigger permits TableAge, StaticDrift {
    /** The next moment at which its finding can change, if there is one. */
    Optional<Instant> nextDue(Situation situation);
}
