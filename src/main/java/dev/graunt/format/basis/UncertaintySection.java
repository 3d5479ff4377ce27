package dev.graunt.format.basis;

import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.model.Model;
import dev.graunt.basis.ModelImprovement;
import dev.graunt.basis.Outlook;
import dev.graunt.basis.Uncertainty;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Reads a basis's {@code uncertainty}. */
final class UncertaintySection {
    private static final Map<String, Uncertainty.Method> METHODS = Arrays.stream(Uncertainty.Method.values())
            .collect(Collectors.toMap(Uncertainty.Method::toString, method -> method));
    private static final int USUAL_SCENARIOS = 1000;

    /** Each candidate draws them all within one transaction. */
    private static final int MOST_SCENARIOS = 20_000;

    private UncertaintySection() {}

    /** For the main outlook and those of the variants. */
    static Uncertainty read(Yaml section, List<Outlook> outlooks) {
        Uncertainty.Method method = section.selector("method").oneOf(METHODS);
        section.allowing("method", "scenarios", "seed", method == Uncertainty.Method.MODEL ? "bootstrap" : "years");
        boolean bootstrap = section.find("bootstrap").map(Yaml::flag).orElse(false);
        for (Outlook outlook : method == Uncertainty.Method.MODEL ? outlooks : List.<Outlook>of()) {
            if (!(outlook.improvement() instanceof ModelImprovement fitted)
                    || fitted.model() == Model.WHITTAKER_HENDERSON) {
                throw section.get("method")
                        .error("needs every improvement to be a model with forecast "
                                + "errors; use correlated-random-walk");
            }
            if (bootstrap && !fitted.model().walks()) {
                throw section.get("bootstrap")
                        .error(fitted.model() + " has the error of its parameters already; remove it");
            }
        }
        return new Uncertainty(
                method,
                section.find("years").map(years -> years.as(Years::parse)).orElse(null),
                bootstrap,
                section.find("scenarios")
                        .map(count -> count.whole(1, MOST_SCENARIOS))
                        .orElse(USUAL_SCENARIOS),
                section.find("seed").map(seed -> seed.whole(0, 999_999_999)).orElse(1));
    }
}
