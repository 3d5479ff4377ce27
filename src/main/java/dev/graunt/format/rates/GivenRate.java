package dev.graunt.format.rates;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.experience.Sex;
import org.jspecify.annotations.Nullable;

/**
 * One cell of a published table or scale.
 *
 * @param sex null where the file does not say
 * @param year null for a rate by age alone
 * @param value as a fraction; null for an empty cell, which is not 0
 */
public record GivenRate(
        @Nullable Sex sex,
        Ages ages,
        @Nullable Integer year,
        @Nullable Double value,
        String place) {}
