package dev.graunt.format;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Helps with a name that is nearly right. */
public final class Spelling {
    private Spelling() {}

    /** "did you mean 'window'?" where one known name is nearest, followed by all of them. */
    public static String suggest(String unknown, Collection<String> known) {
        LevenshteinDistance distance = LevenshteinDistance.getDefaultInstance();
        String typed = unknown.toLowerCase(Locale.ROOT);
        return known.stream()
                .min(Comparator.comparing((String name) -> distance.apply(typed, name)))
                .map(nearest -> "did you mean '" + nearest + "'? Known here: " + String.join(", ", known))
                .orElse("none is known here");
    }
}
