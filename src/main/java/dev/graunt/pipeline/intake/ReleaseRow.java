package dev.graunt.pipeline.intake;

import dev.graunt.platform.database.Database;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One delivery, which may span many events and counts only once it is whole. */
@Entity
@Table(name = "release")
class ReleaseRow {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    long id;

    String source;
    String name;

    /** False for a lone event that names no release: its own id must not clash with a release's. */
    boolean declared;

    int parts;
    int partsReceived;
    Instant released;
    Instant receivedAt;

    /** Its figures that did not become current, because newer ones already covered their ages. */
    int tooOld;

    @Nullable
    Instant withdrawnAt;

    @Nullable
    String withdrawnBy;

    @Nullable
    String withdrawalReason;

    ReleaseRow() {}

    ReleaseRow(ExperienceReport first) {
        this.source = first.source();
        this.name = first.part().id();
        this.declared = first.release() != null;
        this.parts = first.part().parts();
        this.partsReceived = 1;
        this.released = first.released();
        this.receivedAt = Database.now();
    }

    boolean isWhole() {
        return partsReceived == parts;
    }

    Release.@Nullable Withdrawal withdrawal() {
        return withdrawnBy == null || withdrawalReason == null || withdrawnAt == null
                ? null
                : new Release.Withdrawal(withdrawnBy, withdrawalReason, withdrawnAt);
    }
}
