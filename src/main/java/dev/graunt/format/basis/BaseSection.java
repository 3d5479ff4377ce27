package dev.graunt.format.basis;

import dev.graunt.actuarial.experience.Ids;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import dev.graunt.actuarial.lifetable.Infancy;
import dev.graunt.actuarial.ratio.Credibility;
import dev.graunt.actuarial.ratio.RatioCurve;
import dev.graunt.basis.BaseMethod;
import dev.graunt.basis.ExperienceBase;
import dev.graunt.basis.RatioBase;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Reads a basis's {@code base}. */
final class BaseSection {
    private static final Map<String, Function<Yaml, BaseMethod>> METHODS =
            Map.of("experience", BaseSection::experience, "ratio", BaseSection::ratio);

    private static final int USUAL_YEARS = 3;
    private static final int USUAL_ONE_FROM = 105;

    private BaseSection() {}

    static BaseMethod read(Yaml base) {
        return base.selector("method").oneOf(METHODS).apply(base);
    }

    private static BaseMethod experience(Yaml base) {
        base.allowing("method", "years", "old-ages", "infant-share");
        base.find("old-ages").ifPresent(method -> method.oneOf(Map.of("kannisto", true)));
        Infancy infancy = base.find("infant-share")
                .map(share -> new Infancy(share.fraction(0, 1)))
                .orElse(Infancy.USUAL);
        return new ExperienceBase(years(base), infancy);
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
