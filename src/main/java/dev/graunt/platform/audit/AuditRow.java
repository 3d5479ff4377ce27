package dev.graunt.platform.audit;

import dev.graunt.platform.database.Database;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.hibernate.annotations.Immutable;

/** One line of the trail. The database refuses to change or delete it. */
@Entity
@Table(name = "audit_entry")
@Immutable
class AuditRow {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    long id;

    Instant happenedAt;
    String actor;
    String action;
    String subject;
    String summary;
    String details;

    AuditRow() {}

    AuditRow(String actor, String action, String subject, String summary, String details) {
        this.happenedAt = Database.now();
        this.actor = actor;
        this.action = action;
        this.subject = subject;
        this.summary = summary;
        this.details = details;
    }
}
