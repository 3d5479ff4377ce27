package dev.graunt.pipeline.review;

import java.time.Instant;

/** One version of a basis file, as it was applied. The data of {@code graunt.basis.applied.v1}. */
public record BasisVersion(String table, int version, String by, Instant applied, String yaml) {}
