package dev.graunt.pipeline.review;

import java.util.List;

/**
 * What followed from a release or a basis.
 *
 * @param settled whether every stage has dealt with it, and its events have reached Kafka
 * @param tables the tables that it bears on, as they stand
 * @param reviews those opened for these tables since
 * @param published the versions of these tables published since, without their rates
 */
public record Outcome(boolean settled, List<TableStatus> tables, List<Review> reviews, List<TableVersion> published) {}
