package dev.graunt.format.basis;

import dev.graunt.actuarial.experience.Ids;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import dev.graunt.actuarial.lifetable.Infancy;
import dev.graunt.actuarial.lifetable.LifeTableMethod;
import dev.graunt.actuarial.model.JumpOff;
import dev.graunt.actuarial.ratio.Credibility;
import dev.graunt.actuarial.ratio.RatioCurve;
import dev.graunt.basis.BaseMethod;
import dev.graunt.basis.ExperienceBase;
import dev.graunt.basis.GivenBase;
import dev.graunt.basis.ModelBase;
import dev.graunt.basis.RatioBase;
import dev.graunt.basis.TrendBase;
import dev.graunt.format.rates.GivenRates;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** Reads a basis's {@code base}. */
final class BaseSection {
    private static final Map<String, BiFunction<Yaml, Attachments, BaseMethod>> METHODS = Map.of(
            "experience", (base, files) -> experience(base),
            "trend", (base, files) -> trend(base),
            "table", BaseSection::table,
            "model", (base, files) -> model(base),
            "ratio", (base, files) -> ratio(base));

    /** Those of Actuarial Study 120. */
    private static final List<Double> USUAL_WEIGHTS =
            List.of(0.2, 0.4, 0.6, 0.8, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 2.0, 3.0);

    private static final int USUAL_YEARS = 3;
    private static final int USUAL_ONE_FROM = 105;

    private BaseSection() {}

    static BaseMethod read(Yaml base, Attachments files) {
        return base.selector("method").oneOf(METHODS).apply(base, files);
    }

    private static BaseMethod experience(Yaml base) {
        base.allowing("method", "years", "old-ages", "infant-share");
        base.find("old-ages").ifPresent(method -> method.oneOf(Map.of("kannisto", true)));
        return new ExperienceBase(years(base), infancy(base, Infancy.USUAL));
    }

    private static BaseMethod trend(Yaml base) {
        base.allowing("method", "weights", "life-table", "infant-share");
        List<Double> weights = base.find("weights")
                .map(list -> list.items().stream()
                        .map(weight -> weight.number(0, 1000))
                        .toList())
                .orElse(USUAL_WEIGHTS);
        if (weights.stream().filter(weight -> weight > 0).count() < 2) {
            throw base.get("weights").error("a line needs two years with weight; give them, oldest first");
        }
        LifeTableMethod method = base.find("life-table")
                .map(name -> name.as(LifeTableMethod::parse))
                .orElse(LifeTableMethod.KANNISTO);
        return new TrendBase(weights, method, infancy(base, method.usualInfancy()));
    }

    private static BaseMethod model(Yaml base) {
        return new ModelBase(base.allowing("method", "jump-off")
                .find("jump-off")
                .map(rates -> rates.oneOf(Map.of("fitted", JumpOff.FITTED, "observed", JumpOff.OBSERVED)))
                .orElse(JumpOff.FITTED));
    }

    private static BaseMethod table(Yaml base, Attachments files) {
        int year = base.allowing("method", "year", "file", "part").get("year").year();
        return new GivenBase(
                year, files.read(base, (file, part, sex, notes) -> GivenRates.table(file, part, sex, year, notes)));
    }

    private static Infancy infancy(Yaml base, Infancy usual) {
        return base.find("infant-share")
                .map(share -> new Infancy(share.fraction(0, 1)))
                .orElse(usual);
    }

    private static BaseMethod ratio(Yaml base) {
        base.allowing("method", "reference-table", "years", "ratio-is-one-from", "full-credibility", "breaks");
        Credibility credibility = base.find("full-credibility")
                .map(deaths -> new Credibility(deaths.number(1e-6, 1e9)))
                .orElse(Credibility.USUAL);
        int oneFrom = base.find("ratio-is-one-from").map(BaseSection::age).orElse(USUAL_ONE_FROM);
        List<Integer> breaks = base
                .find("breaks")
                .map(named -> named.isMap() ? List.copyOf(named.entries().values()) : named.items())
                .orElse(List.of())
                .stream()
                .map(BaseSection::age)
                .toList();
        return new RatioBase(
                base.get("reference-table").as(Ids::check),
                years(base),
                new RatioCurve.Settings(credibility, oneFrom, breaks));
    }

    private static int years(Yaml base) {
        return base.find("years").map(years -> years.whole(1, 100)).orElse(USUAL_YEARS);
    }

    private static int age(Yaml age) {
        return age.whole(1, DeathProbabilities.LAST_AGE);
    }
}
