package dev.graunt.web.page;

import dev.graunt.actuarial.experience.Sex;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One of a row of links that switch what a page shows. */
public record Choice(String label, String href, boolean current) {
    static <T> List<Choice> among(List<T> options, T current, Function<T, String> label, Function<T, String> link) {
        return options.stream()
                .map(option -> new Choice(label.apply(option), link.apply(option), option.equals(current)))
                .toList();
    }

    /** The sex that was asked for, if there is such; or else the first. */
    static Sex sex(@Nullable String asked, List<Sex> sexes) {
        return sexes.stream()
                .filter(sex -> sex.toString().equals(asked))
                .findFirst()
                .orElse(sexes.isEmpty() ? Sex.BOTH : sexes.get(0));
    }
}
