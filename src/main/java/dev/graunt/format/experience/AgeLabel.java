package dev.graunt.format.experience;

import dev.graunt.actuarial.experience.Ages;
import java.util.Set;

/** What a row says of its ages, which is not always an age or a band. */
sealed interface AgeLabel {
    /** An age or a band. */
    record Band(Ages ages) implements AgeLabel {}

    /** Ages that only the other rows of the series can make sense of. */
    enum Special implements AgeLabel {
        ALL,
        UNSTATED,
        /** Those above the oldest age that has a figure. */
        OPEN
    }

    Set<String> WORDS_FOR_ALL = Set.of("total", "all", "allages", "totalallages", "touslesages", "tousages");
    Set<String> WORDS_FOR_UNSTATED = Set.of(
            "unk",
            "unknown",
            "ns",
            "notstated",
            "unstated",
            "notknown",
            "unspecified",
            "nondeclare",
            "nonindique",
            "inconnu");

    static AgeLabel of(String label) {
        String word = Labels.word(label).replaceFirst("^age(?=[a-z]{4})", "");
        if (WORDS_FOR_ALL.contains(word)) {
            return Special.ALL;
        }
        return WORDS_FOR_UNSTATED.contains(word) ? Special.UNSTATED : new Band(Labels.ages(label));
    }

    static boolean reads(String label) {
        try {
            of(label);
            return true;
        } catch (IllegalArgumentException e) {
            return false;
        }
    }
}
