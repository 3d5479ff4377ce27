/**
 * Pure mathematics, a package for each concept. Nothing here knows a file, a clock, Quarkus, Kafka or Hibernate.
 *
 * <p>A table must rebuild to the same hash on any machine, so this code uses {@code FastMath}, never the
 * platform's own {@code Math.exp}, {@code log} or {@code pow}, and sums in a fixed order.
 */
package dev.graunt.actuarial;
