package dev.graunt.format.basis;

import dev.graunt.actuarial.experience.SeriesKey;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.projection.CohortEffect;
import dev.graunt.actuarial.projection.GivenScale;
import dev.graunt.basis.BaseMethod;
import dev.graunt.basis.ByCauseImprovement;
import dev.graunt.basis.ConvergingImprovement;
import dev.graunt.basis.GivenBase;
import dev.graunt.basis.ImprovementMethod;
import dev.graunt.basis.ModelBase;
import dev.graunt.basis.ModelImprovement;
import dev.graunt.basis.RatesByAge;
import dev.graunt.basis.ScaleImprovement;
import dev.graunt.basis.Timetable;
import dev.graunt.basis.TrendBase;
import dev.graunt.format.InputException;
import dev.graunt.format.rates.GivenRates;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Reads a basis's {@code improvement}, or a variant's. */
final class ImprovementSection {
    private static final Map<String, Function<ImprovementSection, ImprovementMethod>> METHODS = Map.of(
            "convergence", ImprovementSection::convergence,
            "by-cause", ImprovementSection::byCause,
            "scale", ImprovementSection::scale,
            "model", reader -> ModelSection.read(reader.section));
    private static final int USUAL_SHARE_WINDOW = 15;
    private static final double USUAL_NEGATIVE_SHARE = 0.75;

    private final Yaml section;
    private final BaseMethod base;
    private final Attachments files;
    private final UnaryOperator<RatesByAge> adjustUltimate;

    /**
     * Prepares to read it.
     *
     * @param adjustUltimate what a variant does to the ultimate rates
     */
    ImprovementSection(Yaml section, BaseMethod base, Attachments files, UnaryOperator<RatesByAge> adjustUltimate) {
        this.section = section;
        this.base = base;
        this.files = files;
        this.adjustUltimate = adjustUltimate;
    }

    ImprovementMethod method() {
        ImprovementMethod method = section.selector("method").oneOf(METHODS).apply(this);
        if (base instanceof ModelBase && !(method instanceof ModelImprovement)) {
            throw section.get("method").error("a base that is a model takes that model from here; use 'method: model'");
        }
        return method;
    }

    Optional<Integer> staticAt() {
        return section.find("static-at").map(year -> {
            if (base instanceof GivenBase given && year.year() < given.year()) {
                throw year.error("lies before the base year; give " + given.year() + " or later");
            }
            return year.year();
        });
    }

    private ImprovementMethod convergence() {
        section.allowing(
                "method", "initial", "ultimate", "shape", "left-at-midpoint", "kept-each-year", "cohort", "static-at");
        Yaml initial = section.get("initial").allowing("window", "rates", "hold", "until");
        Yaml ultimate = section.get("ultimate").allowing("rates", "share-of-observed", "after", "from");
        Timetable timetable = TimetableKeys.read(section, base);
        return new ConvergingImprovement(
                initialRates(initial),
                adjustUltimate.apply(ultimateRates(ultimate)),
                timetable,
                section.find("cohort").map(ImprovementSection::cohort).orElse(CohortEffect.NONE));
    }

    private static RatesByAge initialRates(Yaml initial) {
        initial.notBoth("window", "rates");
        return initial.find("rates")
                .map(ImprovementSection::stated)
                .or(() -> initial.find("window").map(window -> new RatesByAge.Observed(span(window), null)))
                .orElseThrow(() -> initial.error("give 'window: 15' to take them from experience, or state 'rates'"));
    }

    private static RatesByAge ultimateRates(Yaml ultimate) {
        ultimate.notBoth("rates", "share-of-observed");
        return ultimate.find("share-of-observed")
                .map(ImprovementSection::shareOfObserved)
                .orElseGet(() -> stated(ultimate.get("rates")));
    }

    private static RatesByAge shareOfObserved(Yaml observed) {
        observed.allowing("share", "sex", "window");
        return new RatesByAge.Adjusted(
                new RatesByAge.Observed(
                        observed.find("window").map(ImprovementSection::span).orElse(USUAL_SHARE_WINDOW),
                        observed.find("sex").map(sex -> sex.as(Sex::parse)).orElse(null)),
                observed.get("share").fraction(0, 3),
                0);
    }

    private static CohortEffect cohort(Yaml cohort) {
        cohort.allowing("years", "rates");
        return new CohortEffect(Schedules.improvement(cohort.get("rates")), span(cohort.get("years")));
    }

    private ImprovementMethod byCause() {
        section.allowing("method", "initial", "ultimate", "shape", "left-at-midpoint", "kept-each-year", "static-at");
        Yaml initial = section.get("initial").allowing("window", "hold", "until", "negative-share");
        Yaml rates = section.get("ultimate").allowing("rates", "after", "from").get("rates");
        if (!(base instanceof TrendBase trend)) {
            throw section.get("method")
                    .error("by-cause needs a starting rate for each cause; use 'base.method: trend'");
        }
        SortedMap<String, RatesByAge> ultimate = new TreeMap<>();
        if (rates.isMap()) {
            rates.entries().forEach((cause, schedule) -> ultimate.put(cause, adjustUltimate.apply(stated(schedule))));
        }
        if (ultimate.isEmpty() || ultimate.containsKey(SeriesKey.ALL_CAUSES)) {
            throw rates.error("give rates under each single cause, as in {cancer: 1%, other: 0.5%}");
        }
        return new ByCauseImprovement(
                trend,
                span(initial.get("window")),
                initial.find("negative-share")
                        .map(share -> share.fraction(0, 1))
                        .orElse(USUAL_NEGATIVE_SHARE),
                ultimate,
                TimetableKeys.read(section, base),
                rates.place());
    }

    private ImprovementMethod scale() {
        section.allowing("method", "file", "part", "name", "rates", "static-at");
        section.notBoth("file", "name");
        section.notBoth("file", "rates");
        section.notBoth("name", "rates");
        if (section.find("file").isPresent()) {
            return new ScaleImprovement(files.read(section, GivenRates::scale));
        }
        if (section.find("part").isPresent()) {
            throw section.get("part").error("picks a table within a 'file'; remove it");
        }
        return new ScaleImprovement(section.find("name")
                .map(name -> files.bySex(sex -> builtIn(name, sex)))
                .or(() -> section.find("rates")
                        .map(Schedules::improvement)
                        .map(rates -> files.bySex(sex -> GivenScale.of(rates, sex))))
                .orElseThrow(() -> section.error("give the scale's 'file', its 'rates', or a 'name' such as G")));
    }

    private static GivenScale builtIn(Yaml name, Sex sex) {
        String scale = name.text().toUpperCase(Locale.ROOT).replaceFirst("^SCALE[ -]", "");
        if (!GivenRates.BUILT_IN.contains(scale)) {
            throw name.error("'" + name.text() + "' is not built in; give its 'file', or one of "
                    + String.join(", ", GivenRates.BUILT_IN));
        }
        try {
            return GivenRates.builtIn(scale, sex);
        } catch (InputException e) {
            throw name.error(
                    "Scale " + scale + " has no " + sex + " rates; take another, or leave that out of 'sexes'");
        }
    }

    private static RatesByAge stated(Yaml schedule) {
        return new RatesByAge.Stated(Schedules.improvement(schedule));
    }

    private static int span(Yaml years) {
        return years.whole(1, TimetableKeys.LONGEST_SPAN);
    }
}
