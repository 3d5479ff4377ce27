package dev.graunt.platform.database;

import jakarta.persistence.TypedQuery;
import java.util.List;
import java.util.function.Function;
import org.hibernate.query.SelectionQuery;

/**
 * A part of a list.
 *
 * @param page counted from 1
 * @param total the number of items on all pages
 */
public record Page<T>(List<T> items, int page, int size, long total) {
    /** Which page is wanted. */
    public record Request(int page, int size) {
        public static final int LARGEST = 1000;

        public Request {
            if (page < 1 || page > 1_000_000 || size < 1 || size > LARGEST) {
                throw new IllegalArgumentException("page counts from 1, and size is from 1 to " + LARGEST);
            }
        }

        /** A pattern for {@code ilike ... escape '!'} that finds this text anywhere, as it stands. */
        public static String containing(String text) {
            return "%" + text.strip().replaceAll("[!%_]", "!$0") + "%";
        }

        /** Runs an ordered query for this page, and presents each row. */
        public <R, T> Page<T> of(TypedQuery<R> query, Function<R, T> present) {
            long total = query.unwrap(SelectionQuery.class).getResultCount();
            List<R> rows =
                    query.setFirstResult((page - 1) * size).setMaxResults(size).getResultList();
            return new Page<>(rows.stream().map(present).toList(), page, size, total);
        }
    }

    public boolean hasNext() {
        return (long) page * size < total;
    }
}
