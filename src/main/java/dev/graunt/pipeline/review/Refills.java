package dev.graunt.pipeline.review;

import dev.graunt.format.Json;
import dev.graunt.platform.audit.AuditTrail;
import dev.graunt.platform.kafka.Topic;
import dev.graunt.platform.outbox.Refill;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Makes the review stage's events again. The audit trail has each review as it stood at each step. */
@ApplicationScoped
class Refills {
    private record Rows<T>(Topic topic, BiFunction<Long, Integer, List<T>> next, Function<T, Refill.Stored> event)
            implements Refill {
        @Override
        public List<Stored> after(long position, int most) {
            return next.apply(position, most).stream().map(event).toList();
        }
    }

    private final EntityManager entities;

    Refills(EntityManager entities) {
        this.entities = entities;
    }

    @Produces
    @Singleton
    Refill bases() {
        return new Rows<>(
                Bases.TOPIC,
                byId(BasisVersionRow.class),
                row -> new Refill.Stored(row.id, row.tableId, Bases.event(row)));
    }

    @Produces
    @Singleton
    Refill tables(Tables tables) {
        return new Rows<>(
                TableVersion.TOPIC,
                byId(TableVersionRow.class),
                row -> new Refill.Stored(row.id, row.tableId, tables.event(row)));
    }

    @Produces
    @Singleton
    Refill reviews(AuditTrail audit) {
        return new Rows<AuditTrail.Entry>(
                Docket.TOPIC, (position, most) -> audit.after(position, "review.", most), entry -> {
                    Review review = Json.read(
                            "a review in the audit trail", entry.details().toString(), Review.class);
                    return new Refill.Stored(entry.entry(), review.table(), Docket.event(review));
                });
    }

    private <T> BiFunction<Long, Integer, List<T>> byId(Class<T> type) {
        return (position, most) -> entities.createQuery(
                        "from " + type.getSimpleName() + " where id > ?1 order by id", type)
                .setParameter(1, position)
                .setMaxResults(most)
                .getResultList();
    }
}
