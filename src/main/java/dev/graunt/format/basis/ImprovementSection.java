package dev.graunt.format.basis;

import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.projection.Schedule;
import dev.graunt.actuarial.projection.Shape;
import dev.graunt.basis.ConvergingImprovement;
import dev.graunt.basis.ImprovementMethod;
import dev.graunt.basis.InitialRates;
import dev.graunt.basis.TableYear;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Reads a basis's {@code improvement}. */
final class ImprovementSection {
    private static final Map<String, Function<Yaml, ImprovementMethod>> METHODS =
            Map.of("convergence", ImprovementSection::convergence);

    private static final Map<String, Function<Yaml, Shape>> SHAPES = Map.of(
            "linear", section -> new Shape.Linear(),
            "cubic", ImprovementSection::cubic,
            "geometric",
                    section -> new Shape.Geometric(section.get("kept-each-year").fraction(0, 1)));

    private static final int LONGEST_SPAN = 200;

    private ImprovementSection() {}

    static ImprovementMethod read(Yaml section) {
        return section.selector("method").oneOf(METHODS).apply(section);
    }

    private static ImprovementMethod convergence(Yaml section) {
        section.allowing("method", "initial", "ultimate", "shape", "left-at-midpoint", "kept-each-year");
        Yaml initial = section.get("initial").allowing("window", "rates", "hold", "until");
        Yaml ultimate = section.get("ultimate").allowing("rates", "after", "from");
        TableYear holdThrough = year(initial, "until", "hold").orElse(new TableYear.AfterData(1));
        TableYear ultimateFrom = year(ultimate, "from", "after")
                .orElseThrow(() -> ultimate.error("say when these rates start: 'from: 2040', or 'after: 20'"));
        // A stated year can be held against a moving one only once the data are known.
        if (holdThrough.getClass() == ultimateFrom.getClass() && ultimateFrom.given(0) <= holdThrough.given(0)) {
            throw ultimate.find("from")
                    .orElseGet(() -> ultimate.get("after"))
                    .error("the ultimate rates must start after the initial rates end; give more than "
                            + holdThrough.given(0));
        }
        return new ConvergingImprovement(
                initialRates(initial),
                holdThrough,
                Schedules.improvement(ultimate.get("rates")),
                ultimateFrom,
                shape(section));
    }

    private static InitialRates initialRates(Yaml initial) {
        initial.notBoth("window", "rates");
        return initial.find("rates")
                .<InitialRates>map(rates -> new InitialRates.Stated(Schedules.improvement(rates)))
                .or(() ->
                        initial.find("window").map(window -> new InitialRates.Observed(window.whole(1, LONGEST_SPAN))))
                .orElseThrow(() -> initial.error("give 'window: 15' to take them from experience, or state 'rates'"));
    }

    private static Optional<TableYear> year(Yaml section, String fixed, String afterData) {
        section.notBoth(fixed, afterData);
        return section.find(fixed)
                .<TableYear>map(year -> new TableYear.Fixed(year.checked(() -> Years.check(year.whole(0, 9999)))))
                .or(() -> section.find(afterData).map(years -> new TableYear.AfterData(years.whole(0, LONGEST_SPAN))));
    }

    private static Shape shape(Yaml section) {
        Shape shape = section.find("shape")
                .map(name -> name.oneOf(SHAPES))
                .orElse(ImprovementSection::cubic)
                .apply(section);
        if (!(shape instanceof Shape.Cubic) && section.find("left-at-midpoint").isPresent()) {
            throw section.get("left-at-midpoint")
                    .error("applies only to 'shape: cubic'; remove it, or change the shape");
        }
        if (!(shape instanceof Shape.Geometric)
                && section.find("kept-each-year").isPresent()) {
            throw section.get("kept-each-year")
                    .error("applies only to 'shape: geometric'; remove it, or change the shape");
        }
        return shape;
    }

    private static Shape cubic(Yaml section) {
        return new Shape.Cubic(section.find("left-at-midpoint")
                .map(share -> Schedules.read(share, value -> value.fraction(0, 1)))
                .orElse(Schedule.flat(0.5)));
    }
}
