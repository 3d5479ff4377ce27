package dev.graunt.format.basis;

import dev.graunt.actuarial.experience.Ages;
import dev.graunt.actuarial.model.Model;
import dev.graunt.actuarial.model.ModelOptions;
import dev.graunt.basis.ModelImprovement;
import dev.graunt.basis.TableYear;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads an {@code improvement} whose method is a model. */
final class ModelSection {
    private static final Map<String, Model> MODELS =
            Arrays.stream(Model.values()).collect(Collectors.toMap(Model::toString, model -> model));

    private ModelSection() {}

    static ModelImprovement read(Yaml section) {
        Model model = section.selector("model").oneOf(MODELS);
        section.allowing(Stream.concat(
                        Stream.of("method", "model", "ages", "from", "window", "static-at"), model.settings().stream())
                .toArray(String[]::new));
        section.notBoth("from", "window");
        TableYear firstYear = section.find("window")
                .<TableYear>map(window -> new TableYear.AfterData(-window.whole(2, 500)))
                .orElseGet(() ->
                        new TableYear.Fixed(section.find("from").map(Yaml::year).orElse(0)));
        ModelOptions usual = ModelOptions.USUAL;
        return new ModelImprovement(
                model,
                section.get("ages").as(Ages::parse),
                firstYear,
                new ModelOptions(
                        section.find("lambda-age")
                                .map(lambda -> lambda.number(0, 1e15))
                                .orElse(null),
                        section.find("lambda-year")
                                .map(lambda -> lambda.number(0, 1e15))
                                .orElse(null),
                        section.find("knot-spacing")
                                .map(years -> years.whole(1, 50))
                                .orElse(usual.knotSpacing()),
                        !flag(section, "ignore-dispersion"),
                        flag(section, "smooth-k"),
                        flag(section, "match-deaths"),
                        section.find("step-back")
                                .map(years -> years.whole(0, 10))
                                .orElse(usual.stepBack()),
                        section.find("ultimate").map(Schedules::improvement).orElse(usual.ultimate())));
    }

    private static boolean flag(Yaml section, String key) {
        return section.find(key).map(Yaml::flag).orElse(false);
    }
}
